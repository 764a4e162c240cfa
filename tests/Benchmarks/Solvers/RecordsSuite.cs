namespace PMedianTools.Benchmarks;

/// <summary>Ten minutes on each of two unproven rows of pla85900, side by side. Their sites are written to <c>out</c>.</summary>
internal sealed class RecordsSuite : Suite
{
    public override bool IsLong => true;

    public override void Run()
    {
        var runs = Data.TspLibrary.Where(row => row is { Name: "pla85900", SiteCount: 10_000 or 20_000 }).Select(instance => (Instance: instance, Result: Task.Run(
            () => Runs.Find(instance.Load(), new(Environment.ProcessorCount / 2, default), new() { TimeLimit = TimeSpan.FromMinutes(10) })))).ToList();
        foreach (var (instance, task) in runs)
        {
            var result = task.Result;
            File.WriteAllLines(Path.Combine(Directory.CreateDirectory(Path.Combine(Data.Root, "out")).FullName, $"{instance.Name}-p{instance.SiteCount}.txt"), result.Sites);
            Console.WriteLine($"{instance}: {result.Objective} against the published {instance.Best}; proven bound {result.LowerBound}, gap {result.GapPercent:F4}%");
            AtMost($"{instance}, above the published value, %", instance.ExcessPercent(result.Objective), 0);
        }
    }
}
