using PMedianTools.Model;

namespace PMedianTools.Binding;

/// <summary>Finds the problem of a replicate among those of <c>-Problem</c>.</summary>
internal sealed class RowProblems(PMedianProblem[] problems)
{
    public bool AreGiven => problems.Length > 0;

    /// <summary>A fingerprint decides; without one, the only problem, or else the name.</summary>
    /// <returns>Null if no problems were given.</returns>
    public PMedianProblem? Find(string? fingerprint, string? name, int? siteCount)
    {
        var matches = problems.Where(problem =>
            fingerprint is null ? problems.Length == 1 || problem.Name == name : problem.Fingerprint == fingerprint);
        return matches.MaxBy(problem => (problem.SiteCount == siteCount, problem.Name == name)) ??
            (AreGiven ? throw Mismatch(fingerprint, name) : null);
    }

    private PMedianException Mismatch(string? fingerprint, string? name) => new(
        "ProblemMismatch", FaultKind.InvalidArgument,
        fingerprint is not null
            ? $"It belongs to '{name}' with the fingerprint {fingerprint}, but -Problem has " +
                $"{Faults.Quote(problems.Select(problem => problem.Fingerprint))}. Give the problem that it was found for."
            : $"It names {(name is null ? "no problem" : $"'{name}'")}, and -Problem has {Faults.Quote(problems.Select(problem => problem.Name))}. " +
                "Give one problem, or name each row's in a column ProblemName or with -GroupBy.");
}
