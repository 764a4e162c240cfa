using PMedianTools.Capacities;
using PMedianTools.CapacitySearch;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Solving;

namespace PMedianTools.Goals;

/// <summary>Asks whether enough can be covered by sites that fill up, by covering as much as possible until that is clear.</summary>
internal sealed class CapacityCoverQuestions(PMedianProblem problem, CapacityForms forms, Incumbent incumbent) : ICoverQuestions
{
    private Plan? _last;

    public double Work => forms.Work;

    public StopReason Limit => forms.LastReason;

    public long NodeCount => forms.NodeCount;

    /// <summary>
    /// Offers a first plan. Counts are tried from below. For the worst cost it is a plan of low service cost, since a wide
    /// radius would list every pair.
    /// </summary>
    public void Begin(SiteRule rule, int[]? start, Deadline deadline)
    {
        const double CountGrowth = 1.15;
        _ = incumbent.Best ?? incumbent.Offer(CapacityStart.QuickPlan(problem, rule, start, deadline));
        if (problem.Goal == Goal.FewestSites)
        {
            incumbent.Prove(Room.FewestSites(problem.Content, rule));
            double count = Math.Max(incumbent.LowerBound, start?.Length ?? 0);
            while ((count = Math.Ceiling(CountGrowth * count)) < Math.Min(rule.Quota.Most, incumbent.Objective) && !forms.IsOver)
            {
                _ = Ask(new(problem.Content.Rules.Within!.Value, rule.WithCount((int)count, (int)count), Work: 0));
            }
        }

        if (problem.Goal == Goal.WorstCost && !incumbent.IsDone)
        {
            var form = forms.Serving([.. Enumerable.Repeat(1.0, problem.DemandCount)], double.PositiveInfinity);
            Offer(forms.Solve(form, rule, (incumbent.Best?.Sites ?? start, null), work: 0).Best);
        }
    }

    public CoverAnswer Ask(CoverQuestion question)
    {
        var (form, from) = (forms.Covering(question.Radius), _last ?? incumbent.Best);
        double spare = problem.Content.SpareWeight;
        var answer = forms.Solve(form, question.Rule, (Busiest(from), from?.Allocation), question.Work, spare);
        Offer(_last = answer.Best);
        double[]? prices = answer.Priced?.Bound > spare ? WithinWeights(answer.Priced.Prices) : null;
        return answer.LowerBound > spare ? new(IsRefuted: true, Math.BitIncrement(question.Radius), prices) : CoverAnswer.NotRefuted;
    }

    /// <summary>A question about fewer sites starts without the last of these.</summary>
    private int[]? Busiest(Plan? plan) =>
        plan?.Allocation!.LoadsOf(problem.Content) is { } loads ? [.. plan.Sites.OrderByDescending(site => loads[site])] : null;

    private void Offer(Plan? plan) => _ = plan is null ? null : incumbent.Offer(forms.ToProblem(plan.Sites, plan.Allocation!));

    /// <summary>A proof that someone goes uncovered holds at any scale.</summary>
    private double[] WithinWeights(double[] prices)
    {
        double scale = prices.Zip(problem.Content.Weights, (price, weight) => price > weight ? weight / price : 1).Min();
        return Array.ConvertAll(prices, price => scale * price);
    }
}
