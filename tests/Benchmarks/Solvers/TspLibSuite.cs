namespace PMedianTools.Benchmarks;

/// <summary>Every published TSPLIB row up to 13,509 points, on all cores within the default time limit.</summary>
internal sealed class TspLibSuite : Suite
{
    public override bool IsLong => true;

    public override void Run()
    {
        var rows = new List<(Instance Instance, PMedianResult Result)>();
        foreach (var instance in Data.TspLibrary.Where(instance => instance.Name != "pla85900"))
        {
            GC.Collect();
            var result = Runs.Find(instance.Load(), Data.AllThreads);
            rows.Add((instance, result));
            Console.WriteLine(
                $"{instance,-17} {result.StopReason,-11} {result.Elapsed.TotalSeconds,6:F2} s  {result.Objective,10} " +
                $"({instance.ExcessPercent(result.Objective):+0.0000;-0.0000}%)  proven gap {result.GapPercent:F4}%, LP gap {LinearGap(instance):F4}%");
        }

        AtMost("Bounds above a published value", rows.Count(row => row.Result.LowerBound > row.Instance.Best), 0);
        AtLeast("rl1304 proven", Proven("rl1304"), 9);
        AtLeast("fl1400 proven up to p = 200", Proven("fl1400", 200), 6);
        AtLeast("pcb3038 proven", Proven("pcb3038"), 8);
        AtLeast("rl5934 proven", Proven("rl5934"), 6);
        Console.WriteLine($"Also proven: {Proven("fl1400")} of fl1400 in all, {Proven("usa13509")} of usa13509");
        var open = rows.Where(row => !row.Result.IsOptimal).ToList();
        if (open.Count > 0)
        {
            AtMost($"Mean excess of the {open.Count} unproven rows, %", open.Average(row => row.Instance.ExcessPercent(row.Result.Objective)), 0.02);
            AtMost("Worst excess, %", open.Max(row => row.Instance.ExcessPercent(row.Result.Objective)), 0.1);
            AtMost("Proven gap beyond the LP gap at worst, points", open.Max(row => row.Result.GapPercent - LinearGap(row.Instance)), 0.15);
        }

        int Proven(string name, int most = int.MaxValue) => rows.Count(row => row.Instance.Name == name && row.Instance.SiteCount <= most && row.Result.IsOptimal);
    }

    private static double LinearGap(Instance instance) => -instance.ExcessPercent(instance.LinearBound!.Value);
}
