namespace PMedianTools.Benchmarks;

/// <summary>Every published TSPLIB row up to 13,509 points, on all cores within the default time limit.</summary>
internal sealed class TspLibSuite : Suite
{
    public override bool IsLong => true;

    public override void Run()
    {
        var runs = RowRun.Of(Data.TspLibrary.Where(instance => instance.Name != "pla85900"));
        AtMost("Bounds above a published value", runs.Count(run => run.Result.LowerBound > run.Row.Best), 0);
        foreach (var (name, most) in ((string, int)[])[("rl1304", 0), ("fl1400", 0), ("pcb3038", 0), ("rl5934", 1), ("usa13509", 5)])
        {
            AtMost($"{name}, rows not proven", runs.Count(run => run.Row.Name == name && !run.Result.IsOptimal), most);
        }

        if (runs.FindAll(run => !run.Result.IsOptimal) is [_, ..] open)
        {
            AtMost($"Mean excess of the {open.Count} unproven rows, %", open.Average(run => run.ExcessPercent), 0.02);
            AtMost("Worst excess, %", open.Max(run => run.ExcessPercent), 0.1);
            AtMost("Proven gap beyond the LP gap at worst, points", open.Max(run => run.ExtraGap), 0.15);
        }
    }
}
