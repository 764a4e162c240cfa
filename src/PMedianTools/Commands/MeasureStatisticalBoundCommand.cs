using PMedianTools.Statistics;

namespace PMedianTools.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "StatisticalBound"), OutputType(typeof(PMedianBoundMeasurement))]
public sealed class MeasureStatisticalBoundCommand : StatisticsCmdlet
{
    private readonly List<PMedianResult> _references = [];
    private readonly HashSet<(string? Problem, int? SiteCount)> _subjects = [];

    [Parameter, WholeNumber, ValidateNotNullOrEmpty, ValidateRange(1, 1_000_000)]
    public int[] SampleSize { get; set; } = [10];

    [Parameter, WholeNumber, ValidateRange(1, int.MaxValue)]
    public int DrawCount { get; set; } = 1000;

    [Parameter]
    public SwitchParameter WithReplacement { get; set; }

    [Parameter, ValidateRange(double.MinValue, double.MaxValue)]
    public double? KnownOptimum { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public object[] ReferenceObject { get; set; } = [];

    [Parameter, WholeNumber]
    public int Seed { get; set; } = Random.Shared.Next();

    private protected override bool DrawsSamples => true;

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        foreach (object? reference in Arguments.Flatten(ReferenceObject))
        {
            Attempt(reference, () => _references.Add(SolutionArguments.Resolve(reference, null) as PMedianResult ?? throw new PMedianException(
                "NotAResult", FaultKind.InvalidArgument,
                "-ReferenceObject needs results with a proven bound, from Invoke-LagrangianRelaxation or Find-PMedianSolution.")));
        }

        if (_references.Count > 0) RunAndWrite(ReferenceObject, pipeline => ReferenceResults.Audit(_references, pipeline));
    }

    private protected override void Process(ReplicatePool pool, WorkerPipeline pipeline)
    {
        var label = pool.Label;

        // Plain numbers name no problem, so they can be compared with a reference only if there is just one.
        var matches = pool.HasOtherUnit ? []
            : label.ProblemFingerprint is null && _references.Count == 1 ? _references
            : _references.FindAll(result => result.ProblemFingerprint == label.ProblemFingerprint &&
                (label.HasFreeCount ? PoolLabel.Of(result).HasFreeCount : result.SiteCount == label.SiteCount));
        double? provenLength = matches.Min(result => (double?)(result.Objective - result.LowerBound));
        double? optimum = KnownOptimum ?? pool.KnownOptimum ?? matches.Find(result => result.IsOptimal)?.Objective;
        if (optimum is null)
        {
            pipeline.Warning($"{label.Subject} has no known optimum, so bias and coverage are left empty. Give -KnownOptimum{(pool.HasOtherUnit ? "" : ", or an optimal result as -ReferenceObject")}.");
        }

        if (KnownOptimum is not null && _subjects.Add((label.ProblemFingerprint ?? label.ProblemName, label.SiteCount)) && _subjects.Count == 2)
        {
            pipeline.Warning("One -KnownOptimum is used for several problems or site counts. Measure each by itself, or give their optimal results as -ReferenceObject.");
        }

        if (optimum is { } stated && pool.Beats(stated))
        {
            pipeline.Warning(FormattableString.Invariant($"{label.Subject} has a replicate that is better than the known optimum {stated}, so bias and coverage are wrong. Check the optimum."));
        }

        if (_references.Count > 0 && matches.Count == 0)
        {
            pipeline.Warning($"{label.Subject} has no result in -ReferenceObject{(pool.HasOtherUnit ? $" in the unit of '{Property}'" : "")}, so ShorterPercent is left empty.");
        }

        var resampling = new Resampling(DrawCount, WithReplacement, Seed, new(SRThreshold, BootstrapCount, Seed))
        {
            Challenger = ChallengerOf(pool, pipeline),
        };
        foreach (int size in SampleSize.Distinct())
        {
            foreach (var estimator in Estimator.Distinct())
            {
                pipeline.Progress("Resampling", $"{label.ProblemName} {estimator}, n = {size}");
                pipeline.Attempt(label.ProblemName ?? (object)estimator, () => pipeline.Write(resampling.Measure(pool, size, estimator, optimum, provenLength, pipeline.Token)));
            }
        }
    }
}
