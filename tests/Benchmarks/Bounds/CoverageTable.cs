namespace PMedianTools.Benchmarks;

/// <summary>Prints outcomes, a row for each group. Each entry gives the figure without the problem, and then with it.</summary>
internal static class CoverageTable
{
    public const string Calibrated = nameof(BoundEstimator.Calibrated), Weibull = nameof(BoundEstimator.Weibull);

    public static Tally Sum(this IEnumerable<Outcome> outcomes, string rule, bool hasProblem) =>
        Tally.Sum(outcomes.Where(outcome => outcome.Rule == rule && outcome.HasProblem == hasProblem).Select(outcome => outcome.Tally));

    public static void Print(string title, IEnumerable<Outcome> outcomes, Func<Outcome, string> rowOf)
    {
        Console.WriteLine($"\n{title,-36}{"Calibrated",-55}{"Weibull",-28}{"Holding: jackknife 1, 2",-30}{"Bare values",13}{"SR <= 4",13}");
        Console.WriteLine($"{"",-34}{"reliable",12}{"holding",15}{"gap",14}{"/ 2√p",14}{"reliable",13}{"holding",15}" +
            $"{"rel.",38}{"hold.",7}{"rel.",6}{"hold.",7}");
        foreach (var row in outcomes.GroupBy(rowOf))
        {
            string line = $"{row.Key,-34}{Pair(Calibrated, tally => tally.ReliablePercent, 6, "0")}{Holding(Calibrated)}" +
                $"{Pair(Calibrated, tally => tally.GapPercent, 7, "0.00")}{Pair(Calibrated, tally => tally.LengthRatio, 7, "0.00")} " +
                $"{Pair(Weibull, tally => tally.ReliablePercent, 6, "0")}{Holding(Weibull)}" +
                $"{Holding(nameof(BoundEstimator.Jackknife1))}{Holding(nameof(BoundEstimator.Jackknife2))}  " +
                Alone(row.Sum(Outcome.BareValues, false)) + Alone(row.Sum(Outcome.PapersRule, false));
            Console.WriteLine(line);

            string Holding(string rule) => " " + Pair(rule, tally => tally.HoldingPercent, 7, "0.00");

            string Pair(string rule, Func<Tally, double> figure, int width, string format) =>
                Text(figure(row.Sum(rule, false)), width, format) + Text(figure(row.Sum(rule, true)), width, format);
        }
    }

    private static string Alone(Tally tally) => Text(tally.ReliablePercent, 6, "0") + Text(tally.HoldingPercent, 7, "0.0");

    private static string Text(double value, int width, string format) => (double.IsFinite(value) ? value.ToString(format, null) : "-").PadLeft(width);
}
