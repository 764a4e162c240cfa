using System.Diagnostics;
using System.Management.Automation.Runspaces;

namespace PMedianTools.Remoting;

/// <summary>The sessions of one command that are still usable.</summary>
internal sealed class HostPool(IEnumerable<PSSession> sessions)
{
    public const int PollMilliseconds = 5;
    private static readonly TimeSpan GreetingLimit = TimeSpan.FromSeconds(60);

    // Short, because Ctrl+C must end the command within a second.
    private static readonly TimeSpan PartingLimit = TimeSpan.FromMilliseconds(350);

    private string _lastLoss = "";

    public List<RemoteHost> Hosts { get; } = [.. sessions.DistinctBy(session => session.InstanceId).Select(session => new RemoteHost(session))];

    /// <summary>Checks each host's module before any work is sent.</summary>
    public void Greet(string version, WorkerPipeline pipeline)
    {
        pipeline.Progress("Checking the sessions", $"{Hosts.Count} sessions");
        Hosts.ForEach(host => host.Greet(version));
        while (Hosts.Exists(host => !host.Call!.IsOver && host.Silence < GreetingLimit)) Pause(pipeline.Token);
        foreach (var host in Hosts.ToArray())
        {
            if (!host.Call!.IsOver) Drop(host, "It does not answer.", pipeline);
            else if (!host.TryAccept(version)) Drop(host, host.Call.Reason, pipeline);
            else _ = host.EndCallAsync();
        }

        RequireAny();
    }

    public static void Pause(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Thread.Sleep(PollMilliseconds);
    }

    public void Drop(RemoteHost host, string reason, WorkerPipeline pipeline)
    {
        _ = host.EndCallAsync();
        Hosts.Remove(host);
        _lastLoss = $"{host.Name} was lost: {reason}";
        if (Hosts.Count > 0) pipeline.Warning($"{_lastLoss} Its work goes to the other sessions.");
    }

    public void RequireAny()
    {
        if (Hosts.Count > 0) return;
        throw new PMedianException(
            "AllSessionsLost", FaultKind.ConnectionError, $"No session is left. {_lastLoss} Open new sessions and run again; with -CheckpointPath, finished work is kept.");
    }

    /// <summary>Stops whatever still runs, and gives the hosts that did not confirm it in time.</summary>
    public RemoteHost[] StopAll(TimeSpan limit, CancellationToken cancellation)
    {
        var endings = Hosts.ConvertAll(host => (Host: host, Task: host.EndCallAsync()));
        long start = Stopwatch.GetTimestamp();
        while (endings.Exists(ending => !ending.Task.IsCompleted) && Stopwatch.GetElapsedTime(start) < (cancellation.IsCancellationRequested ? PartingLimit : limit))
        {
            Thread.Sleep(PollMilliseconds);
        }

        return [.. endings.Where(ending => !ending.Task.IsCompleted).Select(ending => ending.Host)];
    }

    public void Close()
    {
        var silent = StopAll(PartingLimit, CancellationToken.None);
        Hosts.RemoveAll(silent.Contains);
        Hosts.ForEach(host => host.Forget());
        SpinWait.SpinUntil(() => Hosts.TrueForAll(host => host.Call!.IsOver), PartingLimit);
        Hosts.ForEach(host => host.EndCallAsync());
        Hosts.Clear();
    }
}
