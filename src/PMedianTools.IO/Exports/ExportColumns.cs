namespace PMedianTools.IO.Exports;

/// <summary>The columns of every export. Scripts rely on their places, so a new one goes at the end of its list.</summary>
internal static class ExportColumns
{
    /// <summary>Every row begins with these, since one file holds many solutions.</summary>
    public static Columns<ExportedPlan> Lead => new()
    {
        { "Solution", plan => plan.Number },
        { "ProblemName", plan => plan.Solution.ProblemName },
        { "SiteCount", plan => plan.Solution.SiteCount },
    };

    /// <summary>They follow the columns below, in every row, so that a row still has its meaning when it is copied out.</summary>
    public static Columns<ExportedPlan> Units => new()
    {
        { "CostName", plan => plan.Problem.CostName },
        { "WeightName", plan => plan.Problem.WeightName },
    };

    public static Columns<SummaryRow> Summary => new()
    {
        { "Objective", row => row.Solution.Objective },
        { "MeanCost", row => row.Solution.MeanCost },
        { "LowerBound", row => row.Result?.LowerBound },
        { "GapPercent", row => row.Result?.GapPercent },
        { "IsOptimal", row => row.Result?.IsOptimal },
        { "StopReason", row => row.Result?.StopReason.ToString() },
        { "Algorithm", row => row.Solution.Algorithm },
        { "Settings", row => row.Solution.Settings },
        { "Seed", row => row.Solution.Seed },
        { "Replicate", row => row.Solution.Replicate },
        { "ElapsedSeconds", row => row.Solution.Elapsed.TotalSeconds },
        { "ProblemFingerprint", row => row.Solution.ProblemFingerprint },
        { "Goal", row => row.Solution.Goal.ToString() },
        { "ServiceCost", row => row.Solution.ServiceCost },
        { "OpeningCost", row => row.Solution.OpeningCost },
        { "UnservedWeight", row => row.Solution.UnservedWeight },
        { "WorstCost", row => row.Solution.WorstCost },
        { "CoveredPercent", row => row.Solution.CoveredPercent },
        { "BoundStatus", row => row.Bound?.Status.ToString() },
        { "ProvenLowerBound", row => row.Bound?.Certain },
    };

    public static Columns<PMedianSite> Site => new()
    {
        { "Site", site => site.Site },
        { "DemandCount", site => site.DemandCount },
        { "Weight", site => site.Weight },
        { "MeanCost", site => site.MeanCost },
        { "MaxCost", site => site.MaxCost },
        { "ClosureCost", site => site.ClosureCost },
        { "Status", site => site.Status.ToString() },
        { "OpeningCost", site => site.OpeningCost },
        { "CoveredPercent", site => site.CoveredPercent },
        { "X", site => site.X },
        { "Y", site => site.Y },
        { "Latitude", site => site.Latitude },
        { "Longitude", site => site.Longitude },
        { "Load", site => site.Load },
        { "Capacity", site => site.Capacity },
        { "UtilizationPercent", site => site.UtilizationPercent },
        { "Label", site => site.Label },
    };

    public static Columns<PMedianAssignment> Assignment => new()
    {
        { "Demand", assignment => assignment.Demand },
        { "Site", assignment => assignment.Site },
        { "Weight", assignment => assignment.Weight },
        { "Cost", assignment => assignment.Cost },
        { "BackupSite", assignment => assignment.BackupSite },
        { "BackupCost", assignment => assignment.BackupCost },
        { "IsCovered", assignment => assignment.IsCovered },
        { "X", assignment => assignment.X },
        { "Y", assignment => assignment.Y },
        { "Latitude", assignment => assignment.Latitude },
        { "Longitude", assignment => assignment.Longitude },
        { "Share", assignment => assignment.Share },
        { "Load", assignment => assignment.Load },
        { "Label", assignment => assignment.Label },
        { "SiteLabel", assignment => assignment.SiteLabel },
    };

    public static Columns<PMedianAssignment> Line => Assignment.Without("BackupSite", "BackupCost", "X", "Y", "Latitude", "Longitude");
}
