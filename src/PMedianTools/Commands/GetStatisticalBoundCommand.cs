using PMedianTools.Statistics;

namespace PMedianTools.Commands;

[Cmdlet(VerbsCommon.Get, "StatisticalBound"), OutputType(typeof(PMedianBound))]
public sealed class GetStatisticalBoundCommand : StatisticsCmdlet
{
    private readonly List<(object Item, ReplicatePool Pool)> _items = [];
    private readonly Dictionary<ReplicatePool, PMedianBound> _bounds = [];

    [Parameter, WholeNumber]
    public int Seed { get; set; } = new EstimationSettings().Seed;

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        if (PassThru && Estimator.Distinct().Count() > 1)
        {
            Fail(new("SeveralEstimators", FaultKind.InvalidArgument, "-PassThru gives each object one bound. Name one -Estimator."));
        }
    }

    protected override void EndProcessing()
    {
        base.EndProcessing();

        // A group that has no bound has had its error. Its items are held back, since a missing SR would pass any filter.
        foreach (var (item, pool) in _items)
        {
            if (_bounds.TryGetValue(pool, out var bound)) WriteObject(BoundedItem.Of(item, bound, Maximize));
        }
    }

    private protected override void OnAdded(object item, ReplicatePool pool)
    {
        if (PassThru) _items.Add((item, pool));
    }

    private protected override void Process(ReplicatePool pool, WorkerPipeline pipeline)
    {
        if (pool.KnownOptimum is { } optimum && pool.Beats(optimum))
        {
            pipeline.Warning(FormattableString.Invariant(
                $"{pool.Label.Subject} has a replicate that is better than the known optimum {optimum}, so one of the two is wrong."));
        }

        var settings = new EstimationSettings(SRThreshold, BootstrapCount, Seed);
        var challenger = ChallengerOf(pool, pipeline);
        foreach (var estimator in Estimator.Distinct())
        {
            pipeline.Attempt(pool.Label.ProblemName ?? (object)estimator, () =>
            {
                var bound = new PMedianBound(pool.Bound(estimator, settings, challenger, Groups.BestBeside(pool)));
                if (PassThru) _bounds[pool] = bound;
                else pipeline.Write(bound);
            });
        }
    }
}
