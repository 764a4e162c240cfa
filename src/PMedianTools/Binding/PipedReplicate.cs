using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Statistics;

namespace PMedianTools.Binding;

/// <summary>One replicate that is read by its properties. It may be an export of ours, or a row from another program.</summary>
internal sealed class PipedReplicate
{
    private readonly PSObject _item;
    private readonly ReplicateRow _row;
    private readonly Plan? _plan;

    /// <param name="needsSites">Whether faulty sites are refused even without a problem. Otherwise they go unused.</param>
    public PipedReplicate(PSObject item, double value, string? group, RowProblems problems, bool needsSites)
    {
        (_item, _row) = (item, new(item));
        string? name = _row.Text("ProblemName") ?? group, settings = _row.Text("Settings");
        var given = problems.Find(Fingerprint, name, _row.Integer("SiteCount"));
        if (given is not null && Fingerprint is null && HasFreeCount(given) && !SettingsText.HasFreeCount(settings))
        {
            settings = SettingsText.WithFreeCount(settings ?? "");
        }

        int? statedCount = _row.Integer("SiteCount") ?? (SettingsText.HasFreeCount(settings) ? null : given?.SiteCount);
        Sites = ReadSites(statedCount, given);
        if (Sites is not null && (needsSites || given is not null))
        {
            RowCheck.RequireCount(Sites, statedCount);
            _plan = given is null ? null : RowCheck.RequireObjective(given, Sites, value);
        }

        Value = _plan?.Objective ?? value;
        Problem = given ?? (item.BaseObject as PMedianSolution)?.Problem;
        Label = new(name ?? given?.Name, Fingerprint ?? given?.Fingerprint, statedCount ?? Sites?.Count, _row.Text("Algorithm"), settings, group);
        IsCountedFromSites = statedCount is null && Label.SiteCount is not null;
    }

    public PoolLabel Label { get; }

    /// <summary>Where the sites were priced, their exact objective, so that rounding fakes no ties.</summary>
    public double Value { get; }

    public IReadOnlyList<string>? Sites { get; }

    public PMedianProblem? Problem { get; }

    public bool IsCountedFromSites { get; }

    public double? KnownOptimum => _row.Number("KnownOptimum") ?? (Problem?.SiteCount == Label.SiteCount ? Problem?.KnownOptimum : null);

    /// <summary>Null if the replicate cannot be told from a copy.</summary>
    public RunIdentity? Run => (_row.Integer("Seed"), _row.Integer("Replicate")) switch
    {
        var (seed, number) when Fingerprint is not null && _row.Has("Seed") && _row.Has("Replicate") && (seed is not null || _row.Has("Sites")) =>
            RunIdentity.Of(seed, number, () => Sites),
        ({ } seed, { } number) => new(seed, number),
        _ => null,
    };

    private string? Fingerprint => _row.Text("ProblemFingerprint");

    /// <summary>For values that come with nothing but their problem.</summary>
    public static PoolLabel LabelOf(PMedianProblem problem) =>
        new(problem.Name, problem.Fingerprint, problem.SiteCount, Settings: HasFreeCount(problem) ? SettingsText.WithFreeCount("") : null);

    /// <summary>Null if the row holds too little for one.</summary>
    public PMedianSolution? ToSolution() =>
        Fingerprint is not null && Sites is not null && _row.Number("Objective") is not null
            ? SolutionArguments.Resolve(_item, Problem is null ? null : [Problem])
            : _plan is null ? null
            : new(SolutionData.For(Problem!, _plan, _plan.Sites.Length, Label.Algorithm ?? "Given", Label.Settings ?? ""));

    private static bool HasFreeCount(PMedianProblem problem) => problem.SiteCount is null && problem.Content.Rules.AllowsFreeCount;

    private IReadOnlyList<string>? ReadSites(int? count, PMedianProblem? problem)
    {
        // Our own list is read as it was written, whatever its ids hold.
        var sites = _row.Sites();
        if (_row["Sites"] is string text && !(Fingerprint is not null && sites!.Count == count))
        {
            sites = SiteText.Read(text, count is null && problem is null ? null : Fits);
        }

        return sites is { Count: > 0 } ? sites : null;

        bool Fits(IReadOnlyList<string> ids) => problem is null ? ids.Count == count : ids.All(problem.Content.CandidateById.ContainsKey);
    }
}
