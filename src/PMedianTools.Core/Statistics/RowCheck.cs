using PMedianTools.Model;
using static System.FormattableString;

namespace PMedianTools.Statistics;

/// <summary>Checks a replicate that came as a row against what is known of its problem.</summary>
internal static class RowCheck
{
    /// <summary>Another program may add up its costs in single precision.</summary>
    private const double SummingError = 1e-5;

    public static void RequireCount(IReadOnlyList<string> sites, int? siteCount)
    {
        if (sites is ["System.Object[]" or "System.String[]" or "System.Int32[]"])
        {
            throw new PMedianException(
                "SiteCountMismatch", FaultKind.InvalidData,
                $"Its Sites are '{sites[0]}', which is what Export-Csv writes for a list. Join the ids with -join ',' before you export them.");
        }

        if (sites.Count != siteCount && sites.Any(id => id.EndsWith("...", StringComparison.Ordinal) || id.EndsWith('…')))
        {
            throw new PMedianException(
                "SiteCountMismatch", FaultKind.InvalidData,
                "Its Sites have an ellipsis, so the program that printed them left some out. Write the whole list.");
        }

        if (siteCount is not null && sites.Count != siteCount)
        {
            throw new PMedianException(
                "SiteCountMismatch", FaultKind.InvalidData,
                $"Its Sites were read as {Faults.Sites(sites.Count)} ({Faults.Quote(sites)}), but the site count is {siteCount}. " +
                "List all the open sites, required ones too, with commas, semicolons or spaces between them, " +
                "or give the right number in a column SiteCount.");
        }

        if (sites.CountBy(id => id, StringComparer.Ordinal).FirstOrDefault(id => id.Value > 1).Key is { } repeated)
        {
            throw Faults.RepeatedSite(repeated);
        }
    }

    /// <summary>The plan of the sites, if it has the stated objective apart from rounding.</summary>
    /// <returns>Null under capacities, where the sites give only a floor for the objective.</returns>
    public static Plan? RequireObjective(PMedianProblem problem, IReadOnlyList<string> ids, double stated)
    {
        int[] sites = problem.ResolveSites(ids);
        if (Breaches.OfSites(problem, sites).FirstOrDefault() is { } breach)
        {
            throw new PMedianException("SitesNotAllowed", FaultKind.InvalidData, $"{breach} List all the open sites of an allowed plan.");
        }

        bool isCapacitated = problem.Content.IsCapacitated;
        var plan = (isCapacitated ? problem.Content.WithoutCapacities() : problem.Content).Evaluate(sites).RequireFeasible(problem);
        if (IsRounded(stated, plan.Objective) || (isCapacitated && stated > plan.Objective))
        {
            return isCapacitated ? null : plan;
        }

        throw new PMedianException(
            "ObjectiveMismatch", FaultKind.InvalidData,
            Invariant($"It states {stated}, but in '{problem.Name}' its sites give {(isCapacitated ? "at least " : "")}{plan.Objective}. ") +
            (problem.Goal == Goal.Coverage ? "The objective is the weight that is left uncovered. " : "") +
            "Check that the other program has the same costs and weights, and that its ids do not count from another number.");
    }

    private static bool IsRounded(double stated, double exact) =>
        Math.Abs(stated - exact) <= SummingError * exact || Enumerable.Range(0, 10).Any(digits => Math.Round(exact, digits) == stated);
}
