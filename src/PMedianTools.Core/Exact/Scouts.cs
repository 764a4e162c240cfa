using PMedianTools.Model;

namespace PMedianTools.Exact;

/// <summary>Puts the spare threads to looking for better solutions, until a proof has work for them.</summary>
internal sealed class Scouts : IDisposable
{
    private readonly CancellationTokenSource _recall;
    private Task[] _tasks;

    public Scouts(Campaign campaign)
    {
        _recall = CancellationTokenSource.CreateLinkedTokenSource(campaign.Deadline.Cancellation);
        _tasks = [.. Enumerable.Range(1, Count(campaign)).Select(stream => Task.Factory.StartNew(
            () => Scout(campaign, stream), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
    }

    public bool AreOut => _tasks.Length > 0;

    /// <summary>Ends the scouts' work and waits for them.</summary>
    public void Recall()
    {
        _recall.Cancel();
        var tasks = _tasks;
        _tasks = [];
        Task.WhenAll(tasks).GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        try
        {
            Recall();
        }
        finally
        {
            _recall.Dispose();
        }
    }

    /// <summary>A scout's own state takes about a third as much memory as the shared lists do.</summary>
    private static int Count(Campaign campaign) =>
        (int)Math.Min(campaign.Run.ThreadCount - 1, campaign.MemoryLimit / (campaign.Space.Bytes + 256L * campaign.Space.ClientCount + 1));

    private void Scout(Campaign campaign, int stream)
    {
        var deadline = campaign.Deadline with { Cancellation = _recall.Token };
        try
        {
            // A problem that is solved in an instant is not worth a second state.
            _ = _recall.Token.WaitHandle.WaitOne(2);
            if (!deadline.HasPassed)
            {
                var improver = new Improver(campaign.Space, campaign.SiteCount, campaign.Incumbent, new(campaign.Seed, stream));
                improver.Start(campaign.Incumbent.Best?.Sites, deadline);
                while (!campaign.Standing.IsDone && !deadline.HasPassed)
                {
                    improver.Explore(deadline);
                }
            }
        }
        catch (Exception stop) when (stop is OperationCanceledException or MemoryLimitException)
        {
            // The leading thread meets the same limit, if it matters, and reports it.
        }
    }
}
