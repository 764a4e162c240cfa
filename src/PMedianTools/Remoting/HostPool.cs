using System.Diagnostics;
using System.Management.Automation.Runspaces;

namespace PMedianTools.Remoting;

/// <summary>The sessions of one command that are still usable.</summary>
internal sealed class HostPool(IEnumerable<PSSession> sessions)
{
    public const int PollMilliseconds = 5;
    private static readonly TimeSpan GreetingLimit = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan AnswerLimit = TimeSpan.FromSeconds(5);

    // Short, because Ctrl+C must end the command within a second.
    private static readonly TimeSpan PartingLimit = TimeSpan.FromMilliseconds(600);

    private string _lastLoss = "";

    public List<RemoteHost> Hosts { get; } = [.. sessions.DistinctBy(session => session.InstanceId).Select(session => new RemoteHost(session))];

    /// <summary>Checks each host's module before any work is sent.</summary>
    public void Greet(string version, WorkerPipeline pipeline)
    {
        pipeline.Progress("Checking the sessions", $"{Hosts.Count} sessions");

        // A session may still be winding down a command that was stopped a moment ago.
        for (long start = Stopwatch.GetTimestamp(); Hosts.Exists(host => host.IsBusy) && Stopwatch.GetElapsedTime(start) < AnswerLimit;) Pause(pipeline.Token);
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
    public RemoteHost[] StopAll(CancellationToken cancellation)
    {
        var endings = Hosts.ConvertAll(host => (Host: host, Task: host.EndCallAsync()));
        long start = Stopwatch.GetTimestamp();
        while (endings.Exists(ending => !ending.Task.IsCompleted) && Stopwatch.GetElapsedTime(start) < (cancellation.IsCancellationRequested ? PartingLimit : AnswerLimit))
        {
            Thread.Sleep(PollMilliseconds);
        }

        return [.. endings.Where(ending => !ending.Task.IsCompleted).Select(ending => ending.Host)];
    }

    /// <summary>Leaves the sessions open and idle. After Ctrl+C there is no time to free the problem on them too.</summary>
    public void Close(CancellationToken cancellation)
    {
        _ = StopAll(cancellation);
        var holders = Hosts.FindAll(host => host.HoldsAProblem && !host.IsBusy && !cancellation.IsCancellationRequested);
        holders.ForEach(host => host.Forget());
        SpinWait.SpinUntil(() => cancellation.IsCancellationRequested || holders.TrueForAll(host => host.Call!.IsOver), AnswerLimit);
        holders.ForEach(host => host.EndCallAsync());
        Hosts.Clear();
    }
}
