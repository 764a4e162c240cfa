using PMedianTools.Bounds;
using PMedianTools.Covering;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Solving;

namespace PMedianTools.Goals;

/// <summary>
/// Finds the fewest sites or the least worst cost by asking whether enough can be covered. Cheap questions narrow the
/// range from both ends, in rounds of growing effort, and the rest of the time goes to the rung just below the best plan.
/// </summary>
internal sealed class Bisection(PMedianProblem problem, long memoryLimit, int seed) : IGoalSolver
{
    /// <summary>The work of a question in the first round that branches, and its growth from round to round.</summary>
    private const double FirstWork = 2e7;
    private const double WorkGrowth = 6;

    /// <summary>The work that the rounds may take for each second of the time limit: about a tenth of it.</summary>
    private const double RoundWorkPerSecond = 1e8;

    /// <summary>
    /// A round leaves a stretch of rungs alone once it is this small a share of what is undecided, or of the objective.
    /// </summary>
    private const double FinestShare = 0.15;
    private const double FinestStep = 0.002;

    private readonly CoverSampler _sampler = new(problem, memoryLimit);

    public SolverOutcome Solve(SiteRule rule, Incumbent incumbent, int[]? start, RunContext run, Deadline deadline)
    {
        var ladder = Ladder.For(problem.Content, rule);
        incumbent.Prove(ladder.Bottom);
        var preparation = deadline.ForEssentials();
        var questions = Begin(rule, incumbent, start, run, preparation);
        var reason = StopReason.TimeLimit;
        try
        {
            reason = new Climb(problem, ladder, questions, incumbent, preparation).Run();
        }
        catch (TimeoutException)
        {
            // The incumbent has what there is.
        }

        return new(reason, questions.NodeCount, questions.Work);
    }

    /// <summary>Offers a first plan, and chooses how questions are answered.</summary>
    private ICoverQuestions Begin(SiteRule rule, Incumbent incumbent, int[]? start, RunContext run, Deadline deadline)
    {
        if (problem.Content.IsCapacitated)
        {
            var questions = new CapacityCoverQuestions(problem, new(problem, memoryLimit, seed, incumbent, run, deadline), incumbent);
            questions.Begin(rule, start, deadline);
            return questions;
        }

        var first = problem.Goal == Goal.FewestSites ? FirstCover.Find(problem.Content, rule, start, deadline) : null;
        _ = incumbent.Offer(first ?? Evaluate(CandidateChoice.EvenPlan(problem, rule, rule.Quota.Most, start, deadline)));
        return problem.Content.SpareWeight == 0
            ? new FullCoverQuestions(problem, _sampler.All(deadline), incumbent, memoryLimit, seed, run, deadline)
            : new PartialCoverQuestions(problem, _sampler, incumbent, memoryLimit, seed, run, deadline);
    }

    /// <summary>The costs with every site open are known by now, and would take the longest to find.</summary>
    private Plan Evaluate(int[] sites) => sites.Length == problem.CandidateCount
        ? problem.Content.Evaluate(sites, problem.Content.Costs.LeastCosts().ToArray())
        : problem.Content.Evaluate(sites);

    private sealed class Climb(PMedianProblem problem, Ladder ladder, ICoverQuestions questions, Incumbent incumbent, Deadline deadline)
    {
        private bool IsOver => incumbent.IsDone || deadline.HasPassed;

        /// <summary>The rung at which a no ends the run.</summary>
        private double Last => incumbent.Best is null
            ? ladder.Top
            : Math.Max(incumbent.LowerBound, Math.Min(ladder.Below(incumbent.Objective), TargetRung));

        private double TargetRung => incumbent.IsIntegral
            ? Math.Ceiling(incumbent.Target) - 1
            : incumbent.Target * (1 + Tolerances.Optimality);

        public StopReason Run()
        {
            // With no plan and no highest cost, there is nothing to halve.
            while (incumbent.Best is null && ladder.Top == double.MaxValue && !IsOver)
            {
                if (!Ask(ladder.Top, double.PositiveInfinity))
                {
                    return Stuck();
                }
            }

            for (double work = 0; !IsOver && questions.Work + 4 * work < RoundWorkPerSecond * deadline.Seconds;
                work = Math.Max(FirstWork, work * WorkGrowth))
            {
                while (work > 0 && !IsOver && Ask(Last, 2 * work))
                {
                }

                Narrow(work, triesAbove: work == 0);
            }

            while (!IsOver)
            {
                if (!Ask(Last, double.PositiveInfinity))
                {
                    return Stuck();
                }
            }

            return StopReason.TimeLimit;
        }

        /// <summary>Only the limits leave a question open that may take any amount of work.</summary>
        private StopReason Stuck() => deadline.HasPassed ? StopReason.TimeLimit : questions.Limit;

        /// <summary>Halves the stretches between each bound and the rungs that this much work leaves open.</summary>
        private void Narrow(double work, bool triesAbove)
        {
            double lowestOpen = triesAbove ? double.PositiveInfinity : Last, highestOpen = triesAbove ? double.NegativeInfinity : Last;
            while (!IsOver)
            {
                double low = incumbent.LowerBound, high = Last, finest = Math.Max(FinestShare * (high - low), FinestStep * high);
                double above = high - Math.Max(low, highestOpen), below = Math.Min(high, lowestOpen) - low;
                if (Math.Max(above, below) <= finest)
                {
                    return;
                }

                double rung = above >= below
                    ? ladder.Between(Math.Max(low, highestOpen), high)
                    : ladder.Between(low, Math.Min(high, lowestOpen));
                if (rung >= lowestOpen && rung <= highestOpen)
                {
                    return;
                }

                if (!Ask(rung, work))
                {
                    (lowestOpen, highestOpen) = (Math.Min(lowestOpen, rung), Math.Max(highestOpen, rung));
                }
            }
        }

        /// <returns>Whether the rung was decided.</returns>
        private bool Ask(double rung, double work)
        {
            double before = incumbent.Objective;
            var answer = CoverAnswer.NotRefuted;
            try
            {
                answer = questions.Ask(ladder.Question(rung, work));
            }
            catch (MemoryLimitException)
            {
                // A lower rung may still fit.
            }

            if (!answer.IsRefuted)
            {
                return incumbent.Objective < before && incumbent.Objective <= rung * (1 + Tolerances.CostError);
            }

            double bound = ladder.Above(rung, answer);
            if (bound > ladder.Top)
            {
                throw Faults.Infeasible(problem.Name, ladder.Question(ladder.Top, 0).Rule.Quota.Most);
            }

            if (answer.Prices is { } prices)
            {
                incumbent.Prove(new PricedBound(bound, prices));
            }

            incumbent.Prove(bound);
            return true;
        }
    }
}
