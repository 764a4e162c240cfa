using PMedianTools.Search;

namespace PMedianTools.Exact;

/// <summary>Decides what the heuristics and the root leave open, by branch and cut, with heuristics between the nodes.</summary>
/// <param name="scouts">The spare threads. Without them the proof keeps to one, and so repeats exactly.</param>
internal sealed class Proof(Campaign campaign, Scouts? scouts)
{
    /// <summary>A client's list first ends this far beyond its price and its backup; better solutions seldom need more.</summary>
    private const double FirstReach = 1.25;

    /// <summary>With shares this far from whole in all, a tree has no hope of ending, so heuristics get most of the time.</summary>
    private const double HopelessUndecided = 1000;

    /// <summary>A link is held by the builder, the columns and several nodes at once.</summary>
    private const int BytesPerLink = 160;

    /// <summary>The heuristics' work between the nodes, as a share of the tree's.</summary>
    private const double HeuristicShare = 0.15;

    private readonly SearchSpace _space = campaign.Space;
    private readonly CoreExtraction _extraction = new(campaign.Space, campaign.SiteCount, campaign.MemoryLimit / BytesPerLink, campaign.Run, campaign.Deadline);
    private readonly Workspace _workspace = new();
    private readonly Branching _branching = new(campaign.Space.SiteTotal);

    /// <summary>For each client, a cost that its list must reach because a promising solution went that far.</summary>
    private readonly double[] _leastCaps = new double[campaign.Space.ClientCount];

    public long NodeCount { get; private set; }

    /// <summary>Looks for any sites that serve all demand, and gives them to the heuristic.</summary>
    /// <returns>Whether it is proven that the space has none.</returns>
    public bool FindFeasible(long nodeLimit)
    {
        if (_extraction.Covering(_workspace.Builder) is not { } covering)
        {
            return false;
        }

        var goal = new Goal(new(Unit: 1, Tolerance: 0), limit: 0);
        var crew = Search(covering, goal, new(_space.SiteTotal), crew => campaign.Incumbent.Best is not null || crew.NodeCount > nodeLimit);
        if (goal.Sites is { } sites)
        {
            _ = campaign.Standing.Offer(_space.ToCandidates(sites));
            campaign.Improver.Start(sites, campaign.Deadline);
        }

        return goal.Sites is null && !crew.WasStopped;
    }

    /// <summary>Searches once for a better solution. It ends early, to be run again, when a fresh start would be smaller.</summary>
    /// <returns>False if it needs more memory than it may have.</returns>
    public bool CloseGap(RootSearch root)
    {
        var (standing, best, appraisal) = (campaign.Standing, campaign.Incumbent.Best!, root.Appraisal);
        var precision = Precision.For(standing.IsIntegral, standing.Objective, _space.Scale);
        var goal = new RootGoal(campaign, precision);
        double slack = goal.Limit - appraisal.Bound;
        if (slack >= 0)
        {
            double[] caps = [.. appraisal.Prices.Select((price, client) => precision.Above(Math.Min(
                precision.Beyond(price, slack), Math.Max(_leastCaps[client], FirstReach * Math.Max(price, best.BackupCostOf[client])))))];
            if (_extraction.Core(root.Relaxation, appraisal, slack, caps, _workspace.Builder) is not { } core)
            {
                return campaign.Deadline.HasPassed;
            }

            // A part of a tree keeps the limit that it began with, so a much better solution is worth a fresh start.
            double limit = double.NaN;
            var crew = Search(core, goal, _branching, crew =>
            {
                limit = crew.NodeCount <= 2 ? goal.Limit : limit;
                return goal.Undercharged is not null || limit - goal.Limit > 0.15 * (limit - appraisal.Bound);
            });
            if (goal.Undercharged is { } sites)
            {
                Lengthen(sites, caps);
                return true;
            }

            if (crew.WasStopped)
            {
                return !crew.IsOutOfMemory;
            }
        }

        standing.Prove(RootAppraisal.ToObjective(_space, precision.Above(goal.Limit)));
        return true;
    }

    private Crew Search(Subproblem root, Goal goal, Branching branching, Func<Crew, bool> isMoot)
    {
        var crew = new Crew(campaign.Deadline, campaign.MemoryLimit / 2);
        crew.AddThreads(scouts is not { AreOut: false } ? 0 : campaign.Run.ThreadCount - 1);
        // A tree that ends within a few searches' time needs none of them.
        double heuristicStart = campaign.Improver.Work - campaign.Improver.NextWork, treeStart = _workspace.Climber.Work;
        bool? isHopeful = null;
        crew.BeforeNode = workspace =>
        {
            if (workspace == _workspace && crew.NodeCount > 1)
            {
                isHopeful ??= (campaign.Incumbent.Shares?.Sum(share => Math.Min(share, 1 - share)) ?? 0) < HopelessUndecided;
                if (isHopeful.Value && scouts is { AreOut: true })
                {
                    scouts.Recall();
                    crew.AddThreads(campaign.Run.ThreadCount - 1);
                }

                while (!campaign.IsOver && campaign.Improver.Work - heuristicStart < (isHopeful.Value ? HeuristicShare : 8) * (_workspace.Climber.Work - treeStart))
                {
                    campaign.Improver.Explore(campaign.Deadline);
                }

                campaign.Standing.ShowProgress();
            }

            if (campaign.Standing.IsDone || isMoot(crew))
            {
                crew.Stop();
            }
        };
        new TreeSearch(crew, branching, goal).Solve(root, _workspace);
        NodeCount += crew.NodeCount;
        return crew;
    }

    /// <summary>Lengthens the lists that were too short to charge these candidates in full.</summary>
    private void Lengthen(int[] candidates, double[] caps)
    {
        var content = _space.Problem.Content;
        double[] costs = content.Assign(candidates).Cost;
        for (int client = 0; client < caps.Length; client++)
        {
            int demand = _space.Demands[client];
            double cost = (costs[demand] - _space.Floors[client]) * content.Weights[demand] * _space.Scale;
            _leastCaps[client] = Math.Max(cost > caps[client] ? 2 * cost : 1.25 * caps[client], _leastCaps[client]);
        }
    }
}
