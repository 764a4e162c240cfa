namespace PMedianTools.Benchmarks;

/// <summary>The published rows of 24,978 to 238,025 points, on all cores within the default time limit.</summary>
internal sealed class HugeSuite : Suite
{
    public override bool IsLong => true;

    public override void Run()
    {
        var runs = RowRun.Of(Data.HugeRows);
        AtMost("Results that contradict a published value", runs.Count(run => run.ContradictsRecord), 0);
        AtMost("Worst excess, %", runs.Max(run => run.ExcessPercent), 0.05);
        AtMost("Proven gap beyond the LP gap at worst, points", runs.Max(run => run.ExtraGap), 0.1);
        AtMost($"Not proven, of {runs.Count(run => run.Row.Proven)} proven in print", runs.Count(run => run.Row.Proven && !run.Result.IsOptimal), 15);
    }
}
