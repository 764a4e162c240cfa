using PMedianTools.Checking;
using PMedianTools.Model;
using PMedianTools.Statistics;

namespace PMedianTools.IO.Reports;

/// <summary>Sorts solutions and bounds into plans, and plans into studies.</summary>
internal sealed class ReportInput
{
    private readonly List<Entry> _entries = [];

    /// <summary>A bound on a maximum, or on another figure than the objective, says nothing of a plan, and stands apart.</summary>
    public void Add(PMedianSolution? solution, ReportedBound? bound) => _entries.Add(
        bound is { Label: { ProblemFingerprint: { } fingerprint } label } && (solution is null || bound.IsOfMaximum)
            ? new(label with { ProblemFingerprint = null, Group = $"{fingerprint} {label.Group}" }, null, bound)
            : new(bound?.Label ?? PoolLabel.Of(solution!), solution, bound));

    /// <param name="reference">Today's plan, which joins every study that it can be compared with.</param>
    public Study[] Studies(PMedianSolution? reference, Action<string> warn, CancellationToken cancellation)
    {
        // One solution may lend its problem to the others.
        PMedianProblem[] problems =
            [.. _entries.Select(entry => entry.Solution?.Problem).Append(reference?.Problem).OfType<PMedianProblem>().Distinct()];
        Entry[] entries = [.. _entries.Select(entry => entry with { Solution = Lend(entry.Solution, problems) })];
        var today = Lend(reference, problems);
        PMedianSolution[] all = [.. entries.Select(entry => entry.Solution).Append(today).OfType<PMedianSolution>()];
        var audit = new BoundAudit(warn, cancellation);
        Dictionary<PMedianResult, AuditedBound> judged = [];
        List<List<ReportedPlan>> studies = [];
        foreach (var same in entries.GroupBy(entry => entry.Key))
        {
            cancellation.ThrowIfCancellationRequested();
            var plan = Gather([.. same], same.First().IsGiven ? Origin.Given : Origin.Solved, Judge);
            if (studies.Find(study => Study.BelongTogether(study[0], plan)) is { } known) known.Add(plan);
            else studies.Add([plan]);
        }

        if (today is not null) studies.ForEach(study => AddToday(study, today, Judge));
        return [.. studies.Select(plans => new Study(plans))];

        AuditedBound Judge(PMedianResult result) => judged.GetValueOrDefault(result) ?? (judged[result] = audit.Judge(result, all));
    }

    private static void AddToday(List<ReportedPlan> study, PMedianSolution solution, Func<PMedianResult, AuditedBound> judge)
    {
        var today = Gather([new(PoolLabel.Of(solution), solution, null)], Origin.Reference, judge);
        if (!Study.BelongTogether(study[0], today)) return;

        // It may have been piped in as well.
        study.RemoveAll(plan => plan.Origin == Origin.Given && plan.Findings.Subject == today.Findings.Subject &&
            plan.Best!.Sites.SequenceEqual(solution.Sites));
        study.Insert(0, today);
    }

    private static PMedianSolution? Lend(PMedianSolution? solution, PMedianProblem[] problems) =>
        solution is { Problem: null } &&
            Array.FindAll(problems, problem => problem.Fingerprint == solution.ProblemFingerprint) is [_, ..] own &&
        (!own[0].Content.IsCapacitated || solution.Data.AllocationOn(own[0].Content) is not null)
            ? solution.Join(own).RequireTrueObjective()
            : solution;

    private static ReportedPlan Gather(Entry[] same, Origin origin, Func<PMedianResult, AuditedBound> judge)
    {
        var label = same[0].Label;
        var findings = new Findings(
            same.Select(entry => entry.Solution).OfType<PMedianSolution>(),
                same.Select(entry => entry.Bound).OfType<ReportedBound>(), label, judge);
        return new(findings, label.ProblemName ?? "Replicates", origin);
    }

    private sealed record Entry(PoolLabel Label, PMedianSolution? Solution, ReportedBound? Bound)
    {
        /// <summary>Whether somebody named these sites, so that they compete with no solver's.</summary>
        public bool IsGiven => Bound is null && Solution is { Algorithm: "Given" } and not PMedianResult;

        /// <summary>Equal for the entries that answer one question. A standard may be no part of the fingerprint.</summary>
        public object Key => (
            Findings.SubjectOf(Label), Label.ProblemName, Solution?.Problem?.Content.Rules.Within,
            Solution?.Goal == Goal.FewestSites ? null : Label.SiteCount, IsGiven ? Solution!.Sites.ToString() : null);
    }
}
