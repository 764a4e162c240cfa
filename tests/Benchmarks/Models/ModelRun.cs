using PMedianTools.Model;

namespace PMedianTools.Benchmarks;

/// <summary>Our result for a public problem, beside its published value.</summary>
internal sealed record ModelRun(ModelProblem Entry, PMedianProblem Problem, PMedianResult Result)
{
    public bool ReachesBest => Result.Objective <= Entry.Best + Entry.Tolerance;

    public bool IsProven => Result.IsOptimal;

    /// <summary>A bound above a published solution, or a solution below a published optimum.</summary>
    public bool ContradictsRecord =>
        Result.LowerBound > Entry.Best + Entry.Tolerance || (Entry.Proven && Result.Objective < Entry.Best - Entry.Tolerance);

    /// <summary>How much worse than the record we are. Coverage is judged by the covered weight.</summary>
    public double ExcessPercent => Math.Abs(Result.Objective - Entry.Best) <= Entry.Tolerance
        ? 0
        : 100 * (Result.Objective - Entry.Best) / (Problem.Goal == Goal.Coverage ? Problem.TotalWeight - Entry.Best : Entry.Best);

    /// <summary>PMEDIAN_SECONDS, if it is set.</summary>
    public static TimeSpan TimeLimit(double defaultSeconds = 60) =>
        TimeSpan.FromSeconds(int.TryParse(Environment.GetEnvironmentVariable("PMEDIAN_SECONDS"), out int seconds) ? seconds : defaultSeconds);

    public static ModelRun Of(ModelProblem entry)
    {
        var problem = entry.Load();
        GC.Collect();
        return new(entry, problem, Runs.Find(problem, Data.AllThreads, new() { TimeLimit = TimeLimit() }));
    }

    /// <summary>Writes a capacitated plan that beats the published value to <c>out/records</c>: each point's site, a line for each.</summary>
    public void KeepIfRecord()
    {
        if (Result.Objective < Entry.Best - Entry.Tolerance && Result.RequireAllocation() is { } allocation && !Problem.Content.IsSplit)
        {
            string folder = Directory.CreateDirectory(Path.Combine(Data.Root, "out", "records")).FullName;
            File.WriteAllLines(
                Path.Combine(folder, $"{Entry.Name}.txt"), allocation.Portions.Select(portion => Problem.Content.CandidateIds[portion.Site]));
        }
    }

    public override string ToString() =>
        $"{Entry.Name,-23} {Result.StopReason,-11} {Result.Elapsed.TotalSeconds,7:F3} s {Result.Objective,12:0.##} " +
        $"({ExcessPercent:+0.0000;-0.0000}%)  proven gap {Result.GapPercent:F4}%{(ContradictsRecord ? "  CONTRADICTS THE RECORD" : "")}";
}
