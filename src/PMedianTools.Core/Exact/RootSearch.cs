using PMedianTools.Search;

namespace PMedianTools.Exact;

/// <summary>Climbs the root's relaxation, and starts descents from the sites that it favours.</summary>
internal sealed class RootSearch(Campaign campaign)
{
    /// <summary>The descents' work, as a share of the climb's.</summary>
    private const double HeuristicShare = 0.5;

    private readonly SearchSpace _space = campaign.Space;
    private readonly Standing _standing = campaign.Standing;

    /// <summary>Needed when the space holds only a sample of the candidates, since a bound must face them all.</summary>
    private readonly StreamedBound? _streamed = campaign.Space.IsSample ? new(campaign.Space.Problem, campaign.SiteCount, campaign.Run) : null;

    public RootRelaxation Relaxation { get; } = new(campaign.Space, campaign.Incumbent.Best!, campaign.Deadline);

    /// <summary>What the best prices prove within the space.</summary>
    public RootAppraisal Appraisal { get; private set; } = null!;

    /// <summary>Climbs until the bounds meet, the limits end it, or a stretch gains less than a share of the gap.</summary>
    public void Run(double leastGain, long iterationLimit = int.MaxValue)
    {
        double heuristicStart = campaign.Improver.Work;
        while (true)
        {
            double mark = Relaxation.Estimate;
            double goal = _space.ToSearchCost(Math.Min(_standing.Target, _standing.Objective - (_standing.IsIntegral ? 0.99 : 0))) * (1 + 3e-7);
            int stretch = (int)Math.Min(iterationLimit - Relaxation.Iterations, Math.Max(50, Relaxation.Iterations / 3));
            Relaxation.Climb(stretch, mark < goal ? goal : double.PositiveInfinity);
            Appraisal = new(_space, campaign.SiteCount, Relaxation.Prices, Relaxation.Earnings());
            var bound = Appraisal.ToPricedBound();
            if ((_streamed is null ? bound : _streamed.Of(bound.Prices, campaign.Deadline)) is { } proven)
            {
                _standing.Prove(proven);
            }

            if (campaign.IsOver)
            {
                return;
            }

            // Early on, the bound may fall for a while before it passes its start, and the shares mean little.
            double gain = Relaxation.Estimate - mark;
            bool isWarm = gain > 0 || Relaxation.Iterations > 600;
            if (isWarm)
            {
                campaign.Incumbent.Shares = Relaxation.Shares.ToArray();
                if (campaign.Improver.Work - heuristicStart <= HeuristicShare * Relaxation.Work)
                {
                    campaign.Improver.Round(campaign.Deadline);
                }
            }

            double cost = campaign.Incumbent.Best!.Cost, gap = cost - Relaxation.Estimate;

            bool isLevel = gap <= 1e-6 * cost || (isWarm && gain < leastGain * gap && (!Relaxation.Widened || Relaxation.Iterations > 5000));
            if (isLevel || campaign.IsOver || Relaxation.Iterations >= iterationLimit)
            {
                return;
            }
        }
    }
}
