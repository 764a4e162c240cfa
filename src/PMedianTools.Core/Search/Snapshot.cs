namespace PMedianTools.Search;

/// <summary>A feasible solution with each client's site and search cost. It never changes.</summary>
internal sealed record Snapshot(int[] Sites, double Cost, int[] SiteOf, float[] CostOf, float[] BackupCostOf)
{
    /// <summary>Copies a state in which every client is served.</summary>
    public static unsafe Snapshot Of(SwapState state)
    {
        int count = state.Space.ClientCount;
        var snapshot = new Snapshot([.. state.Sites], state.Cost, new int[count], new float[count], new float[count]);
        for (int client = 0; client < count; client++)
        {
            var served = state.Clients + client;
            (snapshot.SiteOf[client], snapshot.CostOf[client], snapshot.BackupCostOf[client]) = (served->Site, served->Cost, served->BackupCost);
        }

        return snapshot;
    }
}
