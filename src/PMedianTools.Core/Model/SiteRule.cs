using PMedianTools.Costs;
using PMedianTools.Numerics;

namespace PMedianTools.Model;

/// <summary>
/// The one place that says which sets of sites are allowed and what they cost: a range of counts, required sites, opening
/// costs and the limit on new sites. Sites are numbered from 0: as candidates, or by <see cref="Over"/> in another order.
/// </summary>
internal sealed class SiteRule
{
    private readonly bool[] _isRequired;
    private readonly bool[] _isNew;
    private readonly double[]? _openingCosts;

    /// <summary>The limit on new sites as given. The quota drops one that its counts cannot reach.</summary>
    private readonly int _mostNew;

    /// <param name="quota">For all the open sites, the required ones included.</param>
    /// <param name="isNew">For each site, whether it counts against the limit on new sites.</param>
    public SiteRule(SiteQuota quota, int[] required, bool[] isNew, double[]? openingCosts)
    {
        (Required, _isNew, _openingCosts) = (required, isNew, openingCosts);
        _isRequired = new bool[isNew.Length];
        Array.ForEach(required, site => _isRequired[site] = true);
        _mostNew = quota.MostNew;
        Quota = (quota with { Least = Math.Max(quota.Least, required.Length) }).Among(isNew.Length, isNew.AsSpan().Count(true));
        Optional = Quota.After(required.Length, CountNew(required));
    }

    /// <summary>For all the open sites.</summary>
    public SiteQuota Quota { get; }

    /// <summary>For the open sites besides the required ones.</summary>
    public SiteQuota Optional { get; }

    public int[] Required { get; }

    public int SiteTotal => _isNew.Length;

    public bool IsImpossible => Optional.IsImpossible;

    public bool HasOpeningCosts => _openingCosts is not null;

    /// <summary>The sites that any sample of the candidates must hold for the rule to stay possible.</summary>
    public int[] Essential => _mostNew == SiteQuota.Unlimited
        ? Required
        : [.. Required.Union(Enumerable.Range(0, SiteTotal).Where(site => !_isNew[site]))];

    /// <summary>The one allowed set, if there is just one.</summary>
    public int[]? OnlyChoice => Optional.Most == 0 ? Required : Quota.Least == SiteTotal ? [.. Enumerable.Range(0, SiteTotal)] : null;

    /// <param name="siteCount">Null to leave it free.</param>
    public static SiteRule Of(ProblemContent content, int? siteCount)
    {
        var rules = content.Rules;
        bool[] isNew = new bool[content.CandidateIds.Length];
        if (rules.MaxNewSiteCount is not null)
        {
            Array.Fill(isNew, true);
            Array.ForEach(rules.CurrentSites, site => isNew[site] = false);
        }

        var quota = new SiteQuota(siteCount ?? 1, siteCount ?? isNew.Length, rules.MaxNewSiteCount ?? SiteQuota.Unlimited);
        return new(quota, rules.RequiredSites, isNew, rules.OpeningCosts);
    }

    public bool IsRequired(int site) => _isRequired[site];

    /// <summary>Whether the site counts against a limit on new sites.</summary>
    public bool IsNew(int site) => _isNew[site];

    public double OpeningCost(int site) => _openingCosts?[site] ?? 0;

    public double OpeningCost(ReadOnlySpan<int> sites)
    {
        var sum = default(CompensatedSum);
        foreach (int site in HasOpeningCosts ? sites : [])
        {
            sum.Add(OpeningCost(site));
        }

        return sum.Value;
    }

    public int CountNew(ReadOnlySpan<int> sites)
    {
        int count = 0;
        foreach (int site in sites)
        {
            count += _isNew[site] ? 1 : 0;
        }

        return count;
    }

    /// <param name="sites">Distinct sites.</param>
    public bool Allows(int[] sites) =>
        sites.Length >= Quota.Least && sites.Length <= Quota.Most && CountNew(sites) <= Quota.MostNew &&
        sites.Count(IsRequired) == Required.Length;

    /// <summary>The same rule with another range of counts.</summary>
    public SiteRule WithCount(int least, int most) => new(new(least, most, _mostNew), Required, _isNew, _openingCosts);

    /// <summary>The rule for some of the sites, numbered in the order given, with opening costs in another unit.</summary>
    /// <param name="sites">Distinct sites, the required ones among them.</param>
    public SiteRule Over(int[] sites, double scale = 1)
    {
        int[] numbers = SiteIndex.Invert(sites, SiteTotal);
        return new(
            Quota with { MostNew = _mostNew },
            Array.ConvertAll(Required, site => numbers[site]),
            Array.ConvertAll(sites, site => _isNew[site]),
            _openingCosts is null ? null : Array.ConvertAll(sites, site => scale * _openingCosts[site]));
    }

    /// <summary>The allowed set that earns most over its opening costs.</summary>
    /// <param name="costShare">A bound counts a little less than the whole of each opening cost, to allow for rounding.</param>
    public Takings Best(double[] earnings, double costShare = 1)
    {
        double[] profits = new double[SiteTotal];
        for (int site = 0; site < profits.Length; site++)
        {
            profits[site] = earnings[site] - costShare * OpeningCost(site);
        }

        return new(this, profits);
    }

    /// <summary>An allowed set of about so many sites, the highest ranks first. The required sites come first.</summary>
    /// <param name="ranks">A site's rank is in the high half, and its number in the low. They are reordered.</param>
    public int[] Favourites(long[] ranks, int count)
    {
        if (Quota.LimitsNew)
        {
            Array.Sort(ranks);
            Array.Reverse(ranks);
        }
        else
        {
            Selection.LargestFirst(ranks.AsSpan(), count - Required.Length);
        }

        return Complete(Array.ConvertAll(ranks, rank => (int)rank), most: count);
    }

    /// <summary>
    /// An allowed set: the required sites, then the preferred ones in order as far as there is room, then as few of the
    /// others as it takes.
    /// </summary>
    /// <param name="others">Gives more sites to draw on from those not yet taken, told how many are missing.</param>
    /// <param name="most">Where the count is free, no more preferred sites are taken than this.</param>
    public int[] Complete(ReadOnlySpan<int> preferred, Func<int[], int, int[]>? others = null, int most = int.MaxValue)
    {
        bool[] isTaken = new bool[SiteTotal];
        var sites = new List<int>();
        int newCount = 0;
        Take([.. Required, .. preferred], Math.Clamp(most, Quota.Least, Quota.Most));
        while (sites.Count < Quota.Least)
        {
            int[] rest = [.. Enumerable.Range(0, SiteTotal).Where(Fits)];
            Take(others?.Invoke(rest, Quota.Least - sites.Count) ?? rest, Quota.Least);
        }

        return [.. sites];

        bool Fits(int site) => !isTaken[site] && (!_isNew[site] || newCount < Quota.MostNew);

        void Take(int[] offered, int room)
        {
            foreach (int site in offered)
            {
                if (sites.Count < room && Fits(site))
                {
                    (isTaken[site], newCount) = (true, newCount + (_isNew[site] ? 1 : 0));
                    sites.Add(site);
                }
            }
        }
    }

    private SiteChoice ChooseOptional(double[] values)
    {
        double[] offered = Required.Length == 0 ? values : [.. values];
        Array.ForEach(Required, site => offered[site] = double.NegativeInfinity);
        return new(Optional, offered, _isNew);
    }

    /// <summary>The best allowed set at some earnings, and what a decision about any one site would lose.</summary>
    internal sealed class Takings
    {
        private readonly SiteRule _rule;
        private readonly double[] _profits;
        private readonly SiteChoice _choice;

        public Takings(SiteRule rule, double[] profits)
        {
            (_rule, _profits, _choice) = (rule, profits, rule.ChooseOptional(profits));
            Sites = [.. rule.Required, .. _choice.Sites()];
            Total = CompensatedSum.Of(Array.ConvertAll(Sites, site => profits[site]));
            Magnitude = Sites.Sum(site => Math.Abs(profits[site]));
        }

        /// <summary>The required sites come first.</summary>
        public int[] Sites { get; }

        /// <summary>Their earnings less their opening costs.</summary>
        public double Total { get; }

        /// <summary>The sum of the sizes of their profits, for a margin against rounding.</summary>
        public double Magnitude { get; }

        /// <summary>The profit above which the site would be chosen.</summary>
        public double Threshold(int site) => _choice.LastIn(_rule.IsNew(site));

        public double Threshold(bool isNew) => _choice.LastIn(isNew);

        public double LossIfOpen(int site) => _rule.IsRequired(site) ? 0 : _choice.LossIfOpen(site, _profits[site], _rule.IsNew(site));

        public double LossIfClosed(int site) =>
            _rule.IsRequired(site) ? double.PositiveInfinity : _choice.LossIfClosed(site, _profits[site], _rule.IsNew(site));
    }
}
