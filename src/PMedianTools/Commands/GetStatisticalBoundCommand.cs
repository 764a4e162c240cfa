using PMedianTools.Statistics;

namespace PMedianTools.Commands;

[Cmdlet(VerbsCommon.Get, "StatisticalBound"), OutputType(typeof(PMedianBound))]
public sealed class GetStatisticalBoundCommand : StatisticsCmdlet
{
    [Parameter, WholeNumber]
    public int Seed { get; set; } = new EstimationSettings().Seed;

    private protected override void Process(ReplicatePool pool, WorkerPipeline pipeline)
    {
        var settings = new EstimationSettings(SRThreshold, BootstrapCount, Seed);
        foreach (var estimator in Estimator.Distinct())
        {
            pipeline.Attempt(pool.Label.ProblemName ?? (object)estimator, () => pipeline.Write(new PMedianBound(pool.Bound(estimator, settings))));
        }
    }
}
