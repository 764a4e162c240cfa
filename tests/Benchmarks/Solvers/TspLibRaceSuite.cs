namespace PMedianTools.Benchmarks;

/// <summary>Proofs on one thread beside prove.cpp, which gets three times our time: enough to tell who is faster.</summary>
internal sealed class TspLibRaceSuite : Suite
{
    private const double OurLimit = 10;

    public override bool IsLong => true;

    public override void Run()
    {
        var prove = new ProveProgram();
        _ = WarmSeconds(() => Runs.Find(Data.ORLibrary[35].Load(), Data.OneThread));
        int lost = 0;
        foreach (var instance in Data.TspLibrary.Where(instance => instance.Name is "rl1304" or "fl1400" or "pcb3038" or "rl5934"))
        {
            var result = Runs.Find(instance.Load(), Data.OneThread, new() { TimeLimit = TimeSpan.FromSeconds(OurLimit) });
            double ours = result.Elapsed.TotalSeconds, limit = Math.Clamp(3 * ours, 0.5, OurLimit);
            double? theirs = prove.Seconds(instance, limit);
            lost += theirs < ours ? 1 : 0;
            Console.WriteLine($"{instance,-17} ours {(result.IsOptimal ? " " : ">")}{ours,6:F3} s, prove.cpp {(theirs is null ? ">" : " ")}{theirs ?? limit,6:F2} s");
        }

        AtMost("Rows that prove.cpp finishes first", lost, 0);
    }
}
