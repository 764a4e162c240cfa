using PMedianTools.Tree;

namespace PMedianTools.Solving;

/// <summary>Where a proof pauses to report, on the thread that called it. What is done with the pause is not its concern.</summary>
internal interface IProofMonitor
{
    void TreeStarting(TreeWorkers workers);

    void BetweenNodes(TreeWorkers workers);

    /// <summary>The one pause that is on another thread: that of the workspace.</summary>
    void BetweenHelperNodes(TreeWorkers workers, Workspace workspace);

    /// <param name="shares">How far the tree's root opens each site of the space; 0 for a required one.</param>
    void RootRelaxed(float[] shares);

    /// <summary>Hears of good sites of the space, of which there may be a few too many or too few.</summary>
    void Suggested(int[] sites);

    /// <summary>Looks for better solutions for about so much work, while no other thread calls.</summary>
    void Search(double work);

    /// <summary>The proof is about to use every thread.</summary>
    void NeedsThreads();
}
