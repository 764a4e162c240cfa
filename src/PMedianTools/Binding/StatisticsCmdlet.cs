using PMedianTools.Statistics;

namespace PMedianTools.Binding;

/// <summary>A cmdlet that gathers replicates into pools, and applies estimators to each at the end of its input.</summary>
public abstract class StatisticsCmdlet : PMedianCmdlet
{
    private ReplicateGroups? _groups;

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

    private ReplicateGroups Groups => _groups ??= new(Property, GroupBy, Estimator.Contains(BoundEstimator.Calibrated), Maximize);

    /// <summary>Writes the output for one pool, on a worker thread.</summary>
    private protected abstract void Process(ReplicatePool pool, WorkerPipeline pipeline);

    protected override void ProcessRecord()
    {
        foreach (object? item in InputObject ?? [])
        {
            // A list inside the list comes from an argument such as $firstRun, $secondRun.
            foreach (object? replicate in Arguments.Unwrap(item) is Array list ? Arguments.Flatten(list) : [item])
            {
                Attempt(replicate, () => Groups.Add(replicate));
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
