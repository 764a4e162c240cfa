using OxyPlot;

namespace PMedianTools.IO.Reports;

internal sealed record Figure(string Title, string Caption, Chart Chart);

/// <summary>The report's charts. Each is null where the input has nothing to show.</summary>
internal static class Figures
{
    private const int MostPoints = 400;

    /// <summary>Of the leading plan's scenario, in the terms of its headline.</summary>
    public static Figure? Sweep(Study study)
    {
        var lead = study.Lead;
        Findings[] sweep =
        [
            .. study.Plans.Where(plan => plan.Origin == Origin.Solved && plan.Scenario == lead.Scenario)
                .Select(plan => plan.Findings)
                .Where(at => !at.HasFreeCount && at.Subject == lead.Findings.Subject).DistinctBy(at => at.SiteCount),
        ];
        if (sweep.Length < 2) return null;
        var (name, axis, valueOf) = MeasureOf(lead);

        // The chart would set what follows _{ or ^{ as a subscript or a superscript.
        var chart = new Chart("Number of sites", axis);
        chart.Across.MinimumMajorStep = 1;
        chart.AddLine("Best found", Chart.Blue, sweep.Select(at => Point(at, at.Objective)), hasMarkers: sweep.Length <= 60);
        if (Array.Exists(sweep, at => at is { IsOptimal: false, Proof: not null }))
        {
            chart.AddLine(
                "Proven bound", Chart.Green, sweep.Select(at => Point(at, at.Proof?.Certain ?? double.NaN)), LineStyle.Dash);
        }

        return new($"{name} against the number of sites", Array.Exists(sweep, at => at.Best?.OpeningCost > 0)
            ? "Opening costs are included, so the lowest point is the best of these numbers of sites."
            : "Where the curve flattens, one more site adds little.", chart);

        DataPoint Point(Findings at, double objective) => new(at.SiteCount ?? 0, valueOf(objective));
    }

    public static Figure? Replicates(Findings findings)
    {
        if (findings.Bounds is [] || (findings.Statistical ?? findings.Bounds[0]) is not { Values.Length: > 0 } bound)
        {
            return null;
        }

        int count = bound.Values.Length;
        var chart = new Chart("Replicates, best first", findings.Words.Name);
        chart.Across.MinimumMajorStep = 1;
        chart.AddLine("Replicate", Chart.Blue, Thin([.. bound.Values.Select((value, k) => new DataPoint(k + 1, value))]),
            LineStyle.None, hasMarkers: true);
        chart.AddLine("Statistical bound", Chart.Amber, [new(1, bound.Limit), new(count, bound.Limit)], LineStyle.Dash);
        if (findings.Best?.KnownOptimum is { } optimum)
        {
            chart.AddLine("Known optimum", Chart.Green, [new(1, optimum), new(count, optimum)], LineStyle.Dot);
        }

        return new(
            "The replicates and their interval",
            $"The {bound.Estimator} interval runs from the dashed line to the best replicate. " +
            $"It is statistical{(bound == findings.Statistical ? "" : ", and here not reliable")}.", chart);
    }

    public static Figure? History(Findings findings)
    {
        var history = findings.Proof?.Result.GetHistory() ?? [];
        DataPoint[] found =
            [.. history.Where(point => point.Objective is not null).Select(point => At(point.Elapsed, point.Objective!.Value))];

        // A history from elsewhere is drawn only as high as it is verified.
        DataPoint[] proven =
            [.. history.Select(point => At(point.Elapsed, Math.Min(point.LowerBound, findings.Proof!.Certain!.Value)))];
        if (history.Length < 2 && findings.Steps.Length < 2)
        {
            return null;
        }

        var chart = new Chart("Seconds", findings.Words.Name);
        if (found.Length > 0)
        {
            // A proof holds from then on, so its lines run as far as any other.
            double end = Math.Max(found[^1].X, findings.Steps.Max(step => step.Elapsed?.TotalSeconds) ?? 0);
            chart.AddSteps("Best found", Chart.Blue, Thin([.. found, new(end, found[^1].Y)]));
            chart.AddSteps("Proven bound", Chart.Green, Thin([.. proven, new(end, proven[^1].Y)]), LineStyle.Dot);

            // The first values are far off, and would flatten all that follows.
            double[] shown = [found[^1].Y, proven[^1].Y, .. findings.Steps.SelectMany(step => new[] { step.Best, step.Limit })];
            double margin = Math.Max(shown.Max() - shown.Min(), findings.Steps is [] ? 0.02 * shown.Max() : 0.001 * shown.Max());
            if (findings.Best?.Goal == Goal.FewestSites)
            {
                (margin, chart.Up.MinimumMajorStep) = (Math.Max(margin, 2), 1);
            }

            (chart.Up.Minimum, chart.Up.Maximum) = margin > 0
                ? (Math.Max(0, shown.Min() - margin), shown.Max() + margin)
                : (double.NaN, double.NaN);
        }

        if (findings.Steps.Length > 0)
        {
            chart.AddSteps(
                "Best replicate", Chart.Amber, Thin([.. findings.Steps.Select(step => At(step.Elapsed!.Value, step.Best))]));
            chart.AddSteps("Statistical bound", Chart.Amber,
                Thin([.. findings.Steps.Select(step => At(step.Elapsed!.Value, step.Limit))]), LineStyle.Dash);
        }

        return new("Both bounds over time", findings.Steps is []
            ? "The optimum lies between the two lines."
            : "The dashed line is statistical, and may be wrong while the replicates still disagree.", chart);

        static DataPoint At(TimeSpan elapsed, double value) => new(elapsed.TotalSeconds, value);
    }

    private static (string Name, string Axis, Func<double, double> ValueOf) MeasureOf(ReportedPlan plan)
    {
        var units = plan.Units;
        return plan.Content switch
        {
            { Rules: { Goal: Goal.TotalCost, OpeningCosts: null, UnservedCost: null }, TotalWeight: > 0 and var weight } =>
                ($"Average {units.TripName}", units.CostHeading($"average {units.TripName}"), objective => objective / weight),
            { Rules.Goal: Goal.Coverage, TotalWeight: > 0 and var weight } =>
                ("Share covered", "Covered, %", objective => 100 - 100 * objective / weight),
            _ => (plan.Findings.Words.Name, plan.Findings.Words.Name, objective => objective),
        };
    }

    /// <summary>Evenly spaced points, with the first and the last.</summary>
    private static DataPoint[] Thin(DataPoint[] points) => points.Length <= MostPoints
        ? points
        : [.. Enumerable.Range(0, MostPoints).Select(k => points[(long)k * (points.Length - 1) / (MostPoints - 1)])];
}
