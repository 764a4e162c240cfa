using System.Globalization;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.IO.Libraries;

/// <summary>Reads the keywords and sections of a TSPLIB 95 file.</summary>
internal sealed class TspLibReader
{
    private readonly WordScanner _words;
    private readonly Action<string> _warn;
    private readonly HashSet<string> _seen = [];
    private int _dimension;
    private int _dimensionLine;
    private string? _weightType;
    private string? _weightFormat;
    private NodeTable? _coordinates;
    private NodeTable? _display;
    private double[]? _matrix;

    private TspLibReader(WordScanner words, Action<string> warn) => (_words, _warn) = (words, warn);

    /// <param name="rounding">Null where the user chose none.</param>
    public static ProblemContent Read(TextReader text, string source, DistanceRounding? rounding, RunContext run, Action<string> warn)
    {
        var reader = new TspLibReader(new(text, source, run.Cancellation), message => warn($"{source}: {message}"));
        while (reader.TryReadEntry())
        {
        }

        return reader.Build(rounding, run);
    }

    private bool TryReadEntry()
    {
        bool isData = _words.AtData();
        if (!_words.TryRead(keyword: true)) return false;
        if (isData)
        {
            throw _words.Fault("ExtraValue", _coordinates is null && _matrix is null
                ? $"{_words.Shown} stands where a keyword such as DIMENSION or NODE_COORD_SECTION should. Check that this is a TSPLIB file."
                : $"{_words.Shown} follows all the values that DIMENSION {_dimension} calls for. Correct DIMENSION or the data.");
        }

        string keyword = _words.Word.ToString().ToUpperInvariant();
        switch (keyword)
        {
            case "EOF":
                return false;
            case "DIMENSION":
                ReadDimension();
                break;
            case "EDGE_WEIGHT_TYPE":
                _weightType = ReadChoice(keyword, TspLibCosts.WeightTypes);
                break;
            case "EDGE_WEIGHT_FORMAT":
                _weightFormat = ReadChoice(keyword, ["FUNCTION", .. TspLibMatrix.Formats]);
                break;
            case "NODE_COORD_SECTION":
                _coordinates = ReadNodes(keyword);
                break;
            case "DISPLAY_DATA_SECTION":
                _display = ReadNodes(keyword);
                break;
            case "EDGE_WEIGHT_SECTION":
                BeginSection(keyword);
                if (_weightFormat is null or "FUNCTION") throw Missing("an EDGE_WEIGHT_FORMAT that names a matrix layout, before EDGE_WEIGHT_SECTION");
                RequireMatrixFits();
                _matrix = TspLibMatrix.Read(_words, _dimension, _weightFormat, _warn);
                break;
            case var _ when keyword.EndsWith("_SECTION", StringComparison.Ordinal):
                if (keyword == "DEMAND_SECTION") _warn("DEMAND_SECTION is ignored, and every node has weight 1. New-PMedianProblem takes weights.");
                while (_words.AtData()) _words.SkipLine();
                break;
            default:
                _words.SkipLine();
                break;
        }

        return true;
    }

    private void RequireFirst(string keyword)
    {
        if (!_seen.Add(keyword)) throw _words.Fault("WrongFileFormat", $"{keyword} appears a second time. Keep one problem in each file.");
    }

    private void BeginSection(string keyword)
    {
        RequireFirst(keyword);
        if (_dimension == 0) throw Missing($"a DIMENSION before {keyword}");
    }

    private void ReadDimension()
    {
        RequireFirst("DIMENSION");
        _words.ReadOnLine("number of nodes");
        long dimension = _words.AsWhole("DIMENSION");
        if (dimension < 1) throw _words.Fault("SizeOutOfRange", $"DIMENSION is {_words.Shown}, but it must be at least 1. Correct it.");
        if (dimension > Limits.Points) throw TooLarge(_words.Shown, Limits.Points, "Check that it is the number of nodes.", _words.Line);
        (_dimension, _dimensionLine) = ((int)dimension, _words.Line);
        _words.RequireLineEnd("DIMENSION and one number");
    }

    private string ReadChoice(string keyword, string[] choices)
    {
        RequireFirst(keyword);
        _words.ReadOnLine($"value of {keyword}");
        string choice = _words.Word.ToString().ToUpperInvariant();
        if (Array.IndexOf(choices, choice) < 0)
        {
            throw _words.Fault("UnsupportedFormat", $"{keyword} is {_words.Shown}, which cannot be read. Use one of {string.Join(", ", choices)}.");
        }

        _words.SkipLine();
        return choice;
    }

    private NodeTable ReadNodes(string section)
    {
        BeginSection(section);
        List<string> ids = [];
        List<double>[] axes = [[], [], []];
        var lineOf = new Dictionary<long, int>();
        bool hasDepth = false;
        while (ids.Count < _dimension)
        {
            bool isData = _words.AtData();
            if (!_words.TryRead() || (!isData && (_words.AtLineEnd() || _words.Word.Contains(':'))))
            {
                throw _words.Fault("TruncatedFile", $"{section} ends after {ids.Count} nodes, but DIMENSION is {_dimension}. Get a whole copy, or correct DIMENSION.");
            }

            long number = _words.AsWhole("node number");
            if (!lineOf.TryAdd(number, _words.Line)) throw _words.Fault("RepeatedId", $"node {_words.Shown} is also on line {lineOf[number]}. Give each node its own number.");
            ids.Add(_words.Word.ToString());
            for (int axis = 0; axis < 3; axis++)
            {
                // The first node decides whether there are three coordinates; Build holds that against the weight type.
                if (axis == 2 && !(hasDepth |= ids.Count == 1 && !_words.AtLineEnd())) break;
                _words.ReadOnLine("coordinate");
                axes[axis].Add(_words.AsNumber("coordinate"));
            }

            _words.RequireLineEnd(hasDepth ? "a node number and three coordinates" : "a node number and two coordinates");
        }

        return new([.. ids], [.. axes[0]], [.. axes[1]], hasDepth ? [.. axes[2]] : null, lineOf.Values.Min());
    }

    private ProblemContent Build(DistanceRounding? rounding, RunContext run)
    {
        if (_dimension == 0) throw Missing("a DIMENSION");
        string type = _weightType ?? throw Missing("an EDGE_WEIGHT_TYPE, such as EUC_2D");
        if (type == "EXPLICIT")
        {
            string[] ids = Nodes.Numbered(_dimension);
            var costs = TspLibCosts.FromMatrix(_matrix ?? throw Missing("an EDGE_WEIGHT_SECTION"), _dimension, rounding);
            var drawn = _display ?? _coordinates;
            return Nodes.ToContent(ids, costs, drawn is not null && drawn.Ids.SequenceEqual(ids) ? new(drawn.X, drawn.Y, IsGeographic: false) : null);
        }

        var nodes = _coordinates ?? throw Missing("a NODE_COORD_SECTION");
        int wanted = type.EndsWith("3D", StringComparison.Ordinal) ? 3 : 2, given = nodes.Z is null ? 2 : 3;
        if (wanted != given)
        {
            throw _words.Fault("WrongFileFormat", $"the nodes have {given} coordinates, but EDGE_WEIGHT_TYPE {type} takes {wanted}. Correct one of them.", line: nodes.FirstLine);
        }

        if (rounding is not null && type is ("GEO" or "ATT"))
        {
            _warn($"with -Rounding, the coordinates are taken as planar and costs are Euclidean. Leave it out for TSPLIB's {type} distances.");
        }

        if (TspLibCosts.NeedsMatrix(type, rounding)) RequireMatrixFits();
        return Nodes.ToContent(nodes.Ids, TspLibCosts.FromCoordinates(nodes, type, rounding, run), TspLibCosts.ToPositions(nodes, type, rounding));
    }

    private void RequireMatrixFits()
    {
        int most = (int)Math.Sqrt(Limits.StoredCosts);
        if (_dimension > most) throw TooLarge($"'{_dimension}'", most, "This kind of cost needs a full matrix; planar coordinates do not.", _dimensionLine);
    }

    private PMedianException TooLarge(string size, int limit, string remedy, int line) => _words.Fault(
        "ProblemTooLarge", string.Create(CultureInfo.InvariantCulture, $"DIMENSION is {size}, and the limit is {limit:N0}. {remedy}"), FaultKind.LimitsExceeded, line);

    private PMedianException Missing(string what) => _words.Fault("WrongFileFormat", $"the file lacks {what}. Check that it is a whole TSPLIB file.");
}

/// <summary>The rows of a section of coordinates.</summary>
internal sealed record NodeTable(string[] Ids, double[] X, double[] Y, double[]? Z, int FirstLine);
