using PMedianTools.Bounds;

namespace PMedianTools.Tree;

/// <summary>Branch and cut: finds the best solution within a cutoff's limit, or shows that there is none.</summary>
internal sealed class TreeSearch(TreeWorkers workers, Branching branching, Cutoff cutoff, Tactics tactics)
{
    public void Solve(Subproblem root, Workspace workspace) => Search(root, workspace, isRoot: true);

    /// <summary>Once it says so, the tree proves nothing more, and may drop what it holds.</summary>
    public bool ShouldStop() => workers.ShouldStop();

    /// <summary>Improves a node's prices, as far as that seems likely to help.</summary>
    /// <returns>Its bound; infinite if it holds nothing more of interest.</returns>
    public double Probe(Subproblem node, Workspace workspace) =>
        ShouldStop() || TrySettle(node) ? double.PositiveInfinity : Climb(node, workspace, isRoot: false)?.Bound ?? double.PositiveInfinity;

    /// <param name="isRoot">Below the root, the node has been probed, and the caller has no more use for it.</param>
    private void Search(Subproblem node, Workspace workspace, bool isRoot)
    {
        workers.EnterNode(workspace);
        if (Branch(node, workspace, isRoot) is var (first, second))
        {
            long bytes = first.Bytes + second.Bytes;
            workers.SearchBoth(workspace, own => Search(first, own, isRoot: false), own => Search(second, own, isRoot: false), bytes);
        }
    }

    /// <summary>Works on a node until it is finished or has two children left to search.</summary>
    private (Subproblem First, Subproblem Second)? Branch(Subproblem node, Workspace workspace, bool isRoot)
    {
        var rounds = new CutRounds(tactics);
        using var latest = new LinkPool.Latest(workspace.Builder.Pool, isRoot ? null : node);
        for (bool isClimbed = !isRoot; !workers.ShouldStop() && !TrySettle(node); isClimbed = false)
        {
            if ((isClimbed ? new(node) : Climb(node, workspace, isRoot)) is not { } priced)
            {
                return null;
            }

            Leaves.TryRounding(node, cutoff);
            if (isRoot)
            {
                cutoff.Bounded(priced.Bound);
                cutoff.Relaxed(node);
            }

            double slack = cutoff.Limit - priced.Bound;
            int sitesBefore = node.Sites.Length;
            if (slack < 0 || TrySettle(node = latest.Is(Reduce(node, priced, slack, workspace, isRoot))))
            {
                return null;
            }

            if (node.Sites.Length < sitesBefore / 3)
            {
                continue;
            }

            if (isRoot && rounds.Next(node, priced.Bound, slack, workspace.Cutting) is { } changed)
            {
                node = latest.Is(changed);
                continue;
            }

            if (Parts.Split(node, workspace.Builder) is { } parts)
            {
                new PartJoin(node, parts, cutoff, SolvePart).Solve(workers, isRoot);
                return null;
            }

            var (first, second) = branching.Choose(node, priced.Bound, cutoff, tactics, workspace, this);
            if (first is not null && second is not null)
            {
                return (first, second);
            }

            if ((first ?? second) is not { } only)
            {
                return null;
            }

            // With one side ruled out, this is still the same node.
            node = latest.Is(only);
            rounds.AllowOneMore();
        }

        return null;

        void SolvePart(Subproblem part, Cutoff partCutoff) =>
            new TreeSearch(workers, branching, partCutoff, tactics).Solve(part, workspace);
    }

    /// <summary>Decides what the bound can, and closes the sites that others stand in for.</summary>
    private Subproblem Reduce(Subproblem node, NodeBound priced, double slack, Workspace workspace, bool isRoot)
    {
        node = workspace.Reduction.Fix(node, priced, slack, cutoff.Precision);
        return node.Quota.IsImpossible ? node
            : tactics.IsCovering ? CoverDominance.Reduce(node, tactics.CoversAll, workspace.Reduction, workers.ShouldStop)
            : isRoot && Twins.Spare(node) is [_, ..] twins ? workspace.Reduction.Decide(node, [.. twins], open: false)
            : node;
    }

    private NodeBound? Climb(Subproblem node, Workspace workspace, bool isRoot)
    {
        int patience = !isRoot ? 25 : node.Cuts.Length > 0 ? 150 : 60;
        node.Balance = Math.Max(node.Balance, tactics.LeastBalance);
        workspace.Relaxation.Climb(node, cutoff.Limit, patience, leastGain: isRoot ? 0.03 : tactics.LeastNodeGain, workers.Deadline);
        var priced = new NodeBound(node);
        return priced.Bound > cutoff.Limit ? null : priced;
    }

    private bool TrySettle(Subproblem node) => Leaves.TrySettle(node, cutoff);
}
