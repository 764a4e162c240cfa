using PMedianTools.Checking;
using PMedianTools.Model;
using PMedianTools.Statistics;

namespace PMedianTools.IO.Reports;

/// <summary>All that the input says about one problem at one site count, or with the count left free.</summary>
internal sealed class Findings
{
    public Findings(
        IEnumerable<PMedianSolution> solutions, IEnumerable<ReportedBound> bounds, PoolLabel label,
        Func<PMedianResult, AuditedBound> judge)
    {
        (Subject, HasFreeCount) = (SubjectOf(label), label.HasFreeCount);
        Solutions = [.. solutions];
        ReportedBound[] given = [.. bounds];
        Steps = Array.FindAll(given, bound => bound.Elapsed is not null);
        AuditedBound[] audited = [.. Solutions.OfType<PMedianResult>().Select(judge)];
        Proof = audited.Where(bound => bound.IsOptimal || bound.Certain > 0)
            .MaxBy(bound => (bound.IsOptimal, bound.Certain, bound.Status == BoundStatus.Proven));
        Best = IsOptimal ? Proof!.Result : Solutions.MinBy(solution =>
            (BreachesOf(solution).Length > 0, Proof is not null && solution.Problem is null,
                solution.Objective, solution.Problem is null));
        Claim = audited.Where(bound => bound.Status == BoundStatus.Claimed).Select(bound => bound.Result).Where(GoesBeyondProof)
            .MaxBy(result => (result.IsOptimal, result.LowerBound));
        Invalid = Array.FindAll(audited, bound => bound.Status == BoundStatus.Invalid);
        Breaches = Best is null ? [] : BreachesOf(Best);

        // A search's later step replaces its earlier ones.
        Bounds = given.Length > 0
            ? [.. given.GroupBy(bound => (bound.Label, bound.Estimator)).Select(steps => steps.Last())]
            : [.. BoundReplicates()];

        // The longest reliable interval leads, since picking the shortest of several would overstate the evidence.
        // One that a known solution beats is refuted.
        Statistical = Bounds.Where(bound => bound.IsReliable && !IsRefuted(bound))
            .MaxBy(bound => Math.Abs(bound.Best - bound.Limit));
    }

    /// <summary>Equal for the findings on one problem.</summary>
    public (string? Problem, string? Group) Subject { get; }

    public bool HasFreeCount { get; }

    public PMedianSolution[] Solutions { get; }

    /// <summary>The rules that the best solution breaks, as given sites may. Empty if any solution obeys them.</summary>
    public string[] Breaches { get; }

    public GoalWords Words => GoalWords.Of(Best?.Goal);

    public ReportedBound[] Bounds { get; }

    /// <summary>The bounds of a replicated search, step by step.</summary>
    public ReportedBound[] Steps { get; }

    /// <summary>Null if there are only bounds on plain numbers.</summary>
    public PMedianSolution? Best { get; }

    /// <summary>The strongest bound that was proved in this process or verified. One of 0 proves nothing, unless it is met.</summary>
    public AuditedBound? Proof { get; }

    /// <summary>The result that states the strongest bound beyond that, which nothing here confirms or refutes.</summary>
    public PMedianResult? Claim { get; }

    /// <summary>The stated bounds that failed their check.</summary>
    public AuditedBound[] Invalid { get; }

    /// <summary>The reliable statistical bound to quote.</summary>
    public ReportedBound? Statistical { get; }

    public bool IsOptimal => Proof?.IsOptimal == true;

    public int? SiteCount => Best?.SiteCount ?? Bounds[0].Label.SiteCount;

    public double Objective => Best?.Objective ?? (Statistical ?? Bounds[0]).Best;

    /// <summary>The quoted bound: proven if there is one, else statistical.</summary>
    public double? Limit => Proof?.Certain ?? Statistical?.Limit;

    public double? GapPercent => Limit is { } limit ? Gap.Percent(Objective, limit) : null;

    public string GapText(double bound) => Wording.GapPercent(Gap.Percent(Objective, bound));

    public static (string? Problem, string? Group) SubjectOf(PoolLabel label) =>
        label.ProblemFingerprint is { } fingerprint ? (fingerprint, null) : (label.ProblemName, label.Group);

    /// <summary>Why the bound should not be trusted; null if it may be.</summary>
    public string? Caveat(ReportedBound bound) => IsRefuted(bound) ? "Another solution here beats it." : bound.Reason;

    private static string[] BreachesOf(PMedianSolution solution) =>
        solution.Problem is { } problem ? [.. Model.Breaches.OfSites(problem, problem.ResolveSites(solution.Sites))] : [];

    /// <summary>A claim adds nothing where its gap would be printed as that of the proof.</summary>
    private bool GoesBeyondProof(PMedianResult claim) => !IsOptimal && (claim.IsOptimal ||
        (claim.LowerBound > (Proof?.Certain ?? 0) && (Proof is null || GapText(claim.LowerBound) != GapText(Proof.Certain!.Value))));

    private bool IsRefuted(ReportedBound bound) =>
        bound.Limit <= bound.Best && Best?.Objective < bound.Limit - Tolerances.Optimality * Math.Abs(bound.Limit);

    private IEnumerable<ReportedBound> BoundReplicates() => Solutions
        .Where(solution => solution.Replicate is not null)
        .GroupBy(solution => (solution.Algorithm, solution.Settings))
        .Select(replicates => ReplicatePool.Of([.. replicates], keepsSites: true))
        .Where(pool => pool.Size >= Estimation.FewestReplicates(BoundEstimator.Calibrated))
        .Select(pool => ReportedBound.Of(new(pool.Bound(BoundEstimator.Calibrated, new()))));
}
