using PMedianTools.Solving;
using PMedianTools.Tree;

namespace PMedianTools.Tests.Solvers;

/// <summary>Leaves a proof to itself.</summary>
internal sealed class NoHeuristics : IProofMonitor
{
    public void TreeStarting(TreeWorkers workers) { }

    public void BetweenNodes(TreeWorkers workers) { }

    public void BetweenHelperNodes(TreeWorkers workers, Workspace workspace) { }

    public void RootRelaxed(float[] shares) { }

    public void Suggested(int[] sites) { }

    public void Search(double work) { }

    public void NeedsThreads() { }
}
