using static PMedianTools.Benchmarks.CoverageTable;

namespace PMedianTools.Benchmarks;

/// <summary>Measures how often reliable bounds hold the optimum, on problems that the fit does not use.</summary>
internal class BoundCoverageSuite : Suite
{
    private const double LeastHoldingOnOneProblem = 80;

    public override bool IsLong => true;

    protected virtual Family[] Families => Family.ForJudging;

    protected virtual Method[] Methods => [.. Cell.All, .. Cell.CutShort, .. OutsideMethod.InFit, .. OutsideMethod.Unseen];

    public override void Run()
    {
        Outcome[] all = [.. Family.Chosen(Families).SelectMany(Measure)];
        var own = Array.FindAll(all, outcome => outcome.Method is Cell { IsCutShort: false });
        var outside = Array.FindAll(all, outcome => outcome.Method is OutsideMethod);
        Print("Our heuristics", own, outcome => outcome.Family.Name);
        Print("Our tuned heuristics", own.Where(IsTuned), outcome => outcome.Family.Name);
        Print("Ours, cut short", all.Except(own).Except(outside), outcome => outcome.Family.Name);
        Print("Outside heuristics", outside, outcome => outcome.Family.Name);
        Print("Outside heuristics", outside, outcome => outcome.Method.Kind);
        Print("Fresh problems, ours", own.Where(outcome => outcome.IsFresh), outcome => outcome.Family.Name);
        Print("Fresh problems, tuned", own.Where(outcome => outcome.IsFresh && IsTuned(outcome)), outcome => outcome.Family.Name);
        Print("Fresh problems, outside", outside.Where(outcome => outcome.IsFresh), outcome => outcome.Family.Name);
        Print("All families", all, outcome => $"{outcome.Method}");
        Print("All families", all, outcome => outcome.Method is Cell { IsCutShort: true } ? "Ours, cut short" : Maker(outcome));
        ListWeakProblems(all, outcome => $"{outcome.Method}");
        ListWeakProblems(own.Concat(outside), Maker);

        Console.WriteLine("\nEach figure is the worse of those without and with the problem.");
        foreach (var family in own.GroupBy(outcome => outcome.Family))
        {
            JudgeHolding($"{family.Key.Name}, ours", family);
            AtLeast($"{family.Key.Name}, tuned: Calibrated reliable, %", Least(family.Where(IsTuned), Calibrated, tally => tally.ReliablePercent), 60);
            if (family.Key.IsPlain) AtMost($"{family.Key.Name}, ours: length over the 2√p rule's", -Least(family, Calibrated, tally => -tally.LengthRatio), 0.6666);
        }

        foreach (var group in outside.GroupBy(outcome => outcome.Family.Name).Concat(outside.GroupBy(outcome => outcome.Method.Kind)))
        {
            JudgeHolding($"{group.Key}, outside", group);
            AtLeast($"{group.Key}, outside: Calibrated reliable, %", Least(group, Calibrated, tally => tally.ReliablePercent), 25);
        }
    }

    private static bool IsTuned(Outcome outcome) => outcome.Method is Cell { Preset: Preset.Tuned };

    private static string Maker(Outcome outcome) => outcome.Method is Cell ? "Ours" : "Outside";

    /// <summary>Where no interval is reliable, none misses.</summary>
    private static double Least(IEnumerable<Outcome> outcomes, string rule, Func<Tally, double> figure) =>
        new[] { figure(outcomes.Sum(rule, false)), figure(outcomes.Sum(rule, true)) }.Where(double.IsFinite).DefaultIfEmpty(100).Min();

    private static void ListWeakProblems(IEnumerable<Outcome> outcomes, Func<Outcome, string> makerOf)
    {
        Console.WriteLine($"\nProblems on which under {LeastHoldingOnOneProblem}% of the reliable intervals hold the optimum:");
        foreach (var group in outcomes.Where(outcome => outcome.Rule is Calibrated or Weibull)
            .GroupBy(outcome => (outcome.Problem, Maker: makerOf(outcome), outcome.Rule, outcome.HasProblem)))
        {
            var (key, tally) = (group.Key, Tally.Sum(group.Select(outcome => outcome.Tally)));
            if (tally.HoldingPercent < LeastHoldingOnOneProblem)
            {
                Console.WriteLine($"{key.Problem}: {key.Rule}, {key.Maker}, {(key.HasProblem ? "with" : "without")} " +
                    $"the problem: {tally.HoldingPercent:0}% of {tally.Reliable} reliable among {tally.All}");
            }
        }
    }

    private Outcome[] Measure(Family family)
    {
        List<Outcome> outcomes = [];
        int count = 0, proven = 0;
        foreach (var subject in family.Subjects())
        {
            outcomes.AddRange(Outcome.Of(family, subject, Methods));
            (count, proven) = (count + 1, proven + (subject.Reference.IsProven ? 1 : 0));
        }

        Print($"{family.Name}, {proven} of {count} proven", outcomes, outcome => $"{outcome.Method}");
        return [.. outcomes];
    }

    private void JudgeHolding(string what, IEnumerable<Outcome> outcomes)
    {
        foreach (string rule in (string[])[Calibrated, Weibull])
        {
            AtLeast($"{what}: reliable {rule} holding, %", Least(outcomes, rule, tally => tally.HoldingPercent), 99);
        }
    }
}

/// <summary>The same on the problems of the fit. Try changes to the estimators on these.</summary>
internal sealed class FittedCoverageSuite : BoundCoverageSuite
{
    protected override Family[] Families => Family.ForFitting;

    protected override Method[] Methods => [.. Cell.All, .. Cell.CutShort, .. OutsideMethod.InFit];
}
