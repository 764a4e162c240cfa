using PMedianTools.Model;

namespace PMedianTools.Checking;

/// <summary>
/// The search for an objective below a target, as a sum of penalties to bring down. Under TotalCost a point's penalty is
/// what it costs. Under the other goals it is its weight, if the point lies beyond the radius.
/// </summary>
internal sealed class PlainAim(ProblemContent content, double target)
{
    private readonly bool _isTotal = content.Rules.Goal == Goal.TotalCost;

    public ProblemContent Content => content;

    /// <summary>The dearest trip that does any good.</summary>
    public double Radius { get; } = content.Rules.Goal switch
    {
        Goal.TotalCost => content.ServiceLimit,
        Goal.WorstCost => Math.Min(content.ServiceLimit, Math.BitDecrement(target)),
        _ => content.CoverLimit,
    };

    public int MostSites => content.Rules.Goal == Goal.FewestSites ? (int)Math.Ceiling(target) - 1 : int.MaxValue;

    public double Penalty(int demand, double cost) => content.Weights[demand] is > 0 and var weight
        ? weight * (cost <= Radius ? (_isTotal ? cost : 0) : _isTotal ? content.Rules.UnservedCost ?? double.PositiveInfinity : 1)
        : 0;

    public double Opening(int site) => content.Rules.OpeningCosts?[site] ?? 0;

    /// <param name="total">The penalties and the opening costs.</param>
    public bool IsMetBy(double total) =>
        _isTotal || content.Rules.Goal == Goal.Coverage ? total < target : total <= content.SpareWeight;
}
