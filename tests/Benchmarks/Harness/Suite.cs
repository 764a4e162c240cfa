using System.Diagnostics;

namespace PMedianTools.Benchmarks;

/// <summary>A group of measurements. The runner finds each subclass, and names it without its "Suite".</summary>
internal abstract class Suite
{
    public string Name => GetType().Name.Replace("Suite", "", StringComparison.Ordinal);

    /// <summary>A long suite runs only when it is named.</summary>
    public virtual bool IsLong => false;

    public int MissedCount { get; private set; }

    public abstract void Run();

    protected static double Seconds(Action work)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The median time of three runs, after enough untimed ones for the compiler to finish.</summary>
    protected static double WarmSeconds(Action work)
    {
        for (double spent = 0; spent < 0.5;) spent += Seconds(work);
        return new[] { Seconds(work), Seconds(work), Seconds(work) }.Order().ElementAt(1);
    }

    protected static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));

    protected void AtLeast(string what, double measured, double target) => Judge(what, measured, $"at least {target}", measured >= target);

    protected void AtMost(string what, double measured, double target) => Judge(what, measured, $"at most {target}", measured <= target);

    private void Judge(string what, double measured, string target, bool met)
    {
        MissedCount += met ? 0 : 1;
        Console.WriteLine($"{(met ? "met   " : "MISSED")} {what}: {measured:0.####} (target: {target})");
    }
}

/// <summary>Data or a peer that a suite needs is not there, so the suite is skipped.</summary>
internal sealed class MissingInputException(string message) : Exception(message);
