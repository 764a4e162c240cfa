using System.Runtime.CompilerServices;

namespace PMedianTools.Costs;

/// <summary>Each demand point's nearest and second-nearest open candidate; -1 at an infinite cost where there is none.</summary>
internal sealed class Assignment
{
    public Assignment(int demandCount)
    {
        Site = new int[demandCount];
        BackupSite = new int[demandCount];
        Cost = new double[demandCount];
        BackupCost = new double[demandCount];
        Array.Fill(Site, -1);
        Array.Fill(BackupSite, -1);
        Array.Fill(Cost, double.PositiveInfinity);
        Array.Fill(BackupCost, double.PositiveInfinity);
    }

    public int[] Site { get; }

    public double[] Cost { get; }

    public int[] BackupSite { get; }

    public double[] BackupCost { get; }

    /// <summary>Considers one more site for the demand point. A tie goes to the earlier candidate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int demand, int site, double cost)
    {
        if (cost < Cost[demand] || (cost == Cost[demand] && site < Site[demand]))
        {
            (BackupSite[demand], BackupCost[demand]) = (Site[demand], Cost[demand]);
            (Site[demand], Cost[demand]) = (site, cost);
        }
        else if (cost < BackupCost[demand] || (cost == BackupCost[demand] && site < BackupSite[demand]))
        {
            (BackupSite[demand], BackupCost[demand]) = (site, cost);
        }
    }

    public void ForbidAbove(double limit)
    {
        for (int demand = 0; demand < Site.Length; demand++)
        {
            if (Cost[demand] > limit)
            {
                (Site[demand], Cost[demand]) = (-1, double.PositiveInfinity);
            }

            if (BackupCost[demand] > limit)
            {
                (BackupSite[demand], BackupCost[demand]) = (-1, double.PositiveInfinity);
            }
        }
    }
}
