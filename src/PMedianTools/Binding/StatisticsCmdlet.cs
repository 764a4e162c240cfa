using PMedianTools.Heuristics;
using PMedianTools.Statistics;

namespace PMedianTools.Binding;

/// <summary>A cmdlet that gathers replicates into pools, and applies estimators to each at the end of its input.</summary>
public abstract class StatisticsCmdlet : PMedianCmdlet
{
    private ReplicateGroups? _groups;
    private (PMedianProblem? Problem, int? SiteCount, Challenger? Challenger) _last;

    private protected StatisticsCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true), AllowNull, AllowEmptyCollection]
    public object?[]? InputObject { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string[] GroupBy { get; set; } = [];

    [Parameter, Choice(TakesMany = true), ValidateNotNullOrEmpty]
    public BoundEstimator[] Estimator { get; set; } = [BoundEstimator.Weibull];

    [Parameter, WholeNumber, ValidateRange(2, 1_000_000)]
    public int BootstrapCount { get; set; } = new EstimationSettings().BootstrapCount;

    [Parameter, ValidateRange(0, double.PositiveInfinity)]
    public double? SRThreshold { get; set; }

    [Parameter]
    public SwitchParameter Maximize { get; set; }

    [Parameter, ValidateNotNullOrEmpty, LiveProblem]
    public PMedianProblem[]? Problem { get; set; }

    private protected ReplicateGroups Groups => _groups ??= new(Property, GroupBy, new(Problem ?? []))
    {
        NeedsSites = Estimator.Contains(BoundEstimator.Calibrated),
        KeepsSites = DrawsSamples,
        IsMaximized = Maximize,
    };

    /// <summary>Whether any replicate may be a sample's best, whose sites are then challenged.</summary>
    private protected virtual bool DrawsSamples => false;

    /// <summary>Writes the output for one pool, on a worker thread.</summary>
    private protected abstract void Process(ReplicatePool pool, WorkerPipeline pipeline);

    private protected virtual void OnAdded(object item, ReplicatePool pool) { }

    /// <summary>Null without the problem. Only the last one is kept, because each holds a search's lists.</summary>
    private protected IChallenger? ChallengerOf(ReplicatePool pool, WorkerPipeline pipeline)
    {
        int? siteCount = pool.Label.SiteCount;
        if (pool.Problem is not { } problem) return null;
        if (pool.Label.HasFreeCount && problem.SiteCount is not null) problem = new(problem.Name, problem.Content);
        if (_last.Problem != problem || _last.SiteCount != siteCount)
        {
            _last = (problem, siteCount, new(problem, siteCount, pipeline.CreateContext($"Searching {pool.Label.Subject} for better solutions")));
        }

        return _last.Challenger;
    }

    protected override void BeginProcessing()
    {
        if (Maximize && Problem is not null)
        {
            Fail(new("MaximizedProblem", FaultKind.InvalidArgument,
                "Every problem's objective is minimised, so -Problem does not go with -Maximize. For Coverage, give the uncovered weight."));
        }
    }

    protected override void ProcessRecord()
    {
        foreach (object? item in InputObject ?? [])
        {
            // A list inside the list comes from an argument such as $firstRun, $secondRun.
            foreach (object? replicate in Arguments.Unwrap(item) is Array list ? Arguments.Flatten(list) : [item])
            {
                Attempt(replicate, () =>
                {
                    if (Groups.Add(replicate) is { } pool) OnAdded(replicate!, pool);
                });
            }
        }
    }

    protected override void EndProcessing()
    {
        if (StopToken.IsCancellationRequested) return;
        foreach (string warning in Groups.Warnings()) WriteWarning(warning);
        RunAndWrite(null, pipeline =>
        {
            foreach (var pool in Groups.Pools) Process(pool, pipeline);
        });
    }
}
