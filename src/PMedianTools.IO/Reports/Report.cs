using System.Security.Cryptography;
using System.Text;
using PMedianTools.IO.Backdrops;
using PMedianTools.Model;

namespace PMedianTools.IO.Reports;

/// <summary>Gathers solutions and bounds, and writes them as one HTML page that needs no network.</summary>
internal sealed class Report
{
    private readonly ReportInput _input = new();
    private readonly List<ReportedMeasurement> _measurements = [];

    /// <summary>Today's plan.</summary>
    public PMedianSolution? Reference { get; set; }

    /// <summary>The path of an OpenStreetMap file, which is drawn in place of a problem's own.</summary>
    public string? RoadMap { get; set; }

    /// <summary>Adds a solution, a bound, or a bound with its best solution.</summary>
    public void Add(PMedianSolution? solution, ReportedBound? bound = null) => _input.Add(solution, bound);

    public void Add(ReportedMeasurement measurement) => _measurements.Add(measurement);

    public void Write(Stream stream, string? title, Action<string> warn, CancellationToken cancellation)
    {
        var studies = _input.Studies(Reference, warn, cancellation);
        CheckReference(studies, warn);
        string[] names = [.. studies.Select((study, k) =>
            studies.Count(other => other.Name == study.Name) > 1 ? $"{study.Name} ({k + 1})" : study.Name)];
        var templates = new Templates();
        string script = PageScript.Joined();
        stream.Write(Encoding.UTF8.GetBytes(templates.Fill("report", new
        {
            Title = title ?? (names is [] ? "Statistical bounds" : names is [var only] ? only : $"{names.Length} problems"),
            Overview = studies.Length > 1
                ? templates.Table(StudyTables.Overview([.. names.Zip(studies.Select(study => study.Lead))]))
                : null,
            Studies = studies.Zip(names, (study, name) =>
                new StudyPage(study, studies.Length > 1 ? name : null, templates, cancellation)
                    .Fill(Backdrop(study, warn, cancellation))).ToArray(),
            Measurements = templates.Table(BoundTables.Measurements(_measurements)),
            Version = typeof(Report).Assembly.GetName().Version!.ToString(3),
            Style = Templates.Asset("report.css"),
            Script = script,
            ScriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
        })));
    }

    private void CheckReference(Study[] studies, Action<string> warn)
    {
        if (Reference is null) return;
        string[] apart = [.. studies.Where(study => study.Today?.Origin != Origin.Reference).Select(study => study.Name)];
        if (apart is []) return;
        string fault =
            $"-ReferenceObject belongs to '{Reference.ProblemName}', and cannot be compared with {Faults.Quote(apart)}: " +
            "their demand points or costs differ, or one came without its problem. Give the problems with -Problem, " +
            "or price today's sites on the new problem with Measure-PMedianSolution -Site.";
        if (apart.Length == studies.Length) throw new PMedianException("ProblemMismatch", FaultKind.InvalidArgument, fault);
        warn(fault);
    }

    private MapFeature[] Backdrop(Study study, Action<string> warn, CancellationToken cancellation)
    {
        var content = study.Lead.Content;
        if (!MapData.CanDraw(study) ||
            BackdropReader.WindowOf(content!.DemandPositions, content.CandidatePositions) is not { } window)
        {
            if (RoadMap is not null)
            {
                warn($"-RoadMap is not drawn for '{study.Name}', whose points have no latitude and longitude or known system.");
            }

            return [];
        }

        var features = RoadMap is null
            ? content.Legend.Backdrop?.Features(cancellation)
            : BackdropReader.Read(RoadMap, window, cancellation);
        if (features is [_, ..]) return features;
        if (RoadMap is not null)
        {
            warn($"{RoadMap} has no streets or water near the points of '{study.Name}'.");
        }
        else if (content.Legend.Backdrop is not null)
        {
            warn($"The road map of '{study.Name}' could no longer be read. To draw its streets, give -RoadMap.");
        }

        return [];
    }
}
