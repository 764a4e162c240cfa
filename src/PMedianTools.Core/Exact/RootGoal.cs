using PMedianTools.Search;

namespace PMedianTools.Exact;

/// <summary>The whole problem's goal, whose limit follows the best solution from any source and the target gap.</summary>
internal sealed class RootGoal(Campaign campaign, Precision precision) : Goal(precision, 0)
{
    private readonly SearchSpace _space = campaign.Space;
    private readonly Standing _standing = campaign.Standing;

    /// <summary>
    /// Candidates that the tree charged less than they truly cost, because some client's list was too short. The tree
    /// cannot rule them out, so it proves nothing.
    /// </summary>
    public int[]? Undercharged { get; private set; }

    public override double Limit => Undercharged is not null
        ? double.NegativeInfinity
        : Precision.Usable(Math.Min(Precision.Below(_space.ToSearchCost(_standing.Objective)), _space.ToSearchCost(_standing.Target)));

    public override void Offer(double cost, int[] sites)
    {
        int[] candidates = _space.ToCandidates(sites);
        _ = _standing.Offer(candidates);
        if (cost <= Limit)
        {
            Undercharged = candidates;
        }
    }

    public override void Bounded(double bound)
    {
        if (Undercharged is null)
        {
            _standing.Prove(RootAppraisal.ToObjective(_space, Math.Min(bound, Precision.Above(Limit))));
        }
    }

    public override void Relaxed(Subproblem root)
    {
        if (!campaign.IsOver)
        {
            float[] shares = new float[_space.SiteTotal];
            Array.ForEach(root.IdsOf(new bool[root.Sites.Length]), site => shares[site] = 1);
            Array.ForEach(root.Sites, site => shares[site.Id] = site.Share);
            Array.ForEach(_space.RequiredSites, site => shares[site] = 0);
            campaign.Incumbent.Shares = shares;
            campaign.Improver.Round(campaign.Deadline);
        }
    }
}
