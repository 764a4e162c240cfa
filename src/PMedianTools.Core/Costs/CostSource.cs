using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Costs;

/// <summary>The unweighted cost from each demand point to each candidate; infinite where it is unreachable.</summary>
/// <remarks>Immutable, so any number of threads may share one.</remarks>
internal abstract class CostSource(int demandCount, int candidateCount)
{
    private double[]? _leastCosts;
    private Assignment? _nearestOfAll;

    public int DemandCount { get; } = demandCount;

    public int CandidateCount { get; } = candidateCount;

    /// <summary>Whether every finite cost is a whole number.</summary>
    public abstract bool IsIntegral { get; }

    /// <summary>Whether costs come from arithmetic that rounds, rather than being given or whole.</summary>
    public virtual bool IsComputedInexactly => !IsIntegral;

    /// <summary>Writes every demand point's cost to one site.</summary>
    public abstract void FillColumn(int site, Span<double> costs);

    /// <summary>Arranges the given candidates for searches by cost.</summary>
    /// <param name="deadline">From then on it takes less care, and searches will be slower.</param>
    public abstract SiteIndex Index(int[] sites, Deadline? deadline = null);

    /// <summary>As <see cref="Index(int[], Deadline?)"/>, for when every demand point is about to be scanned.</summary>
    /// <exception cref="TimeoutException">The deadline passed.</exception>
    public virtual SiteIndex Index(int[] sites, ScanPlan plan) => Index(sites, plan.Deadline);

    public abstract void AddTo(ContentHash hash);

    /// <summary>Finds each demand point's two nearest among the given distinct candidates.</summary>
    public abstract Assignment Assign(int[] sites);

    /// <summary>Each demand point's cost to the nearest of the given candidates.</summary>
    public virtual double[] NearestCosts(int[] sites) => Assign(sites).Cost;

    /// <summary>The cost from each portion's demand point to its site; infinite for an unserved one.</summary>
    public virtual double[] CostsOf(Portion[] portions) =>
        Array.ConvertAll(portions, portion => portion.IsServed ? CostOf(portion.Demand, portion.Site) : double.PositiveInfinity);

    /// <summary>Each demand point's cost to the nearest of all the candidates. Scenarios share the result.</summary>
    public ReadOnlySpan<double> LeastCosts() => _leastCosts ??= FindLeastCosts();

    /// <summary>Each demand point's two nearest among all the candidates. Scenarios share the result.</summary>
    public Assignment NearestOfAll() => _nearestOfAll ??= Assign([.. Enumerable.Range(0, CandidateCount)]);

    protected virtual double[] FindLeastCosts() => NearestCosts([.. Enumerable.Range(0, CandidateCount)]);

    /// <summary>A quick test, which may miss, for whether every demand point can reach some candidate.</summary>
    public virtual bool SurelyReachesAll() => false;

    /// <summary>The costs to some of the candidates, in the very form that reading only those would give.</summary>
    /// <param name="sites">Distinct and ascending.</param>
    public abstract CostSource Keep(int[] sites);

    /// <summary>Whether any demand point of positive weight has a cost above the finite limit.</summary>
    public virtual bool HasCostAbove(double limit, double[] weights)
    {
        double[] column = new double[DemandCount];
        for (int site = 0; site < CandidateCount; site++)
        {
            FillColumn(site, column);
            for (int demand = 0; demand < column.Length; demand++)
            {
                if (column[demand] > limit && weights[demand] > 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>One pair's cost. A source that keeps or can compute it directly does better than this.</summary>
    protected virtual double CostOf(int demand, int site) => NearestCosts([site])[demand];

    protected static bool AreIntegral(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (value != Math.Floor(value))
            {
                return false;
            }
        }

        return true;
    }
}
