using System.Text.Json;
using System.Text.RegularExpressions;

namespace PMedianTools.IO.Tables;

/// <summary>Reads GeoJSON point features as a table: the position, then a column for each property.</summary>
internal static partial class GeoJsonPoints
{
    public static TableSource Read(string path, ImportContext context)
    {
        if (new FileInfo(path).Length > TableLimits.DocumentBytes) throw ImportContext.TooLarge(path, "bytes", TableLimits.DocumentBytes);
        using var reader = new StreamReader(InputFile.Open(path), TextEncoding.Detect(path, TextSurvey.Of(path, context.Cancellation), context));
        try
        {
            using var document = JsonDocument.Parse(
                reader.ReadToEnd(), new() { MaxDepth = TableLimits.Nesting, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowDuplicateProperties = false });
            return ReadFeatures(document.RootElement, path, context);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            string line = failure is JsonException { LineNumber: { } number } ? $", line {number + 1}" : "";
            throw ImportContext.Invalid("DamagedFile", $"{path}{line}: this is not valid JSON. {failure.Message.Split(" LineNumber:")[0]} Export the file again.", failure);
        }
    }

    private static TableSource ReadFeatures(JsonElement root, string path, ImportContext context)
    {
        IEnumerable<JsonElement> features = Member(root, "features") is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray()
            : Member(root, "geometry").ValueKind == JsonValueKind.Object ? [root]
            : throw ImportContext.Invalid("UnsupportedFormat", $"{path} is no GeoJSON FeatureCollection: it has no 'features'. Pass other JSON through ConvertFrom-Json.");

        // RFC 7946 knows only longitude and latitude, but GIS programs still write the older 'crs' member for a projected layer.
        string system = Member(Member(Member(root, "crs"), "properties"), "name").ToString();
        bool planar = system.Length > 0 && !GeographicSystem().IsMatch(system);
        if (planar) context.Warn($"{path} is in the coordinate system {ImportContext.Quote(system)}, so its positions are read as planar x and y. For distances on Earth, export it as WGS 84.");

        var columns = new OrderedDictionary<string, int>(StringComparer.Ordinal) { [planar ? "x" : "longitude"] = 0, [planar ? "y" : "latitude"] = 1 };
        var rows = new List<object?[]>();
        long cells = 0;
        foreach (var feature in features)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var values = Values(feature).ToList();
            values.ForEach(value => columns.TryAdd(value.Name, columns.Count));
            if ((cells += columns.Count) > TableLimits.SheetCells) throw ImportContext.TooLarge(path, "features times properties", TableLimits.SheetCells);
            object?[] row = new object?[columns.Count];
            values.ForEach(value => row[columns[value.Name]] = Cell(value.Value));
            rows.Add(row);

            var geometry = Member(feature, "geometry");
            string type = Member(geometry, "type").ToString();
            var position = Member(geometry, "coordinates");
            if (type == "MultiPoint" && position.ValueKind == JsonValueKind.Array && position.GetArrayLength() == 1) (type, position) = ("Point", position[0]);
            if (type == "Point" && position.ValueKind == JsonValueKind.Array && position.GetArrayLength() >= 2)
            {
                (row[0], row[1]) = (Cell(position[0]), Cell(position[1]));
                continue;
            }

            context.AddFault("NotAPoint", $"{path}, feature {rows.Count}: the geometry is {(type is "" or "Point" ? "missing or has no position" : ImportContext.Quote(type))}. Give each feature one Point, such as its centroid.");
        }

        context.ThrowIfFaulty();
        return TableSource.FromValues(path, "feature", columns.Keys, rows);
    }

    private static IEnumerable<(string Name, JsonElement Value)> Values(JsonElement feature)
    {
        bool hasId = false;
        if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
        {
            foreach (var property in properties.EnumerateObject())
            {
                // The geometry is the position, so a property that repeats it must not compete with it.
                hasId |= property.Name.Trim().Equals("id", StringComparison.OrdinalIgnoreCase);
                yield return (ColumnRole.IsPosition(property.Name) ? $"properties.{property.Name}" : property.Name, property.Value);
            }
        }

        if (!hasId && Member(feature, "id") is { ValueKind: JsonValueKind.String or JsonValueKind.Number } id) yield return ("id", id);
    }

    private static object? Cell(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.Number when value.TryGetInt64(out long whole) => whole,
        JsonValueKind.Number when value.TryGetDouble(out double number) && double.IsFinite(number) => number,
        _ => value.ToString(),
    };

    private static JsonElement Member(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    /// <summary>WGS 84, and the datums in degrees that agree with it within metres: ETRS89, NAD83, GDA94, GDA2020, SWEREF99, NZGD2000, JGD2011, SIRGAS 2000.</summary>
    [GeneratedRegex(@"(CRS:?8[34]|\b(4326|4979|4258|4269|4283|7844|4619|4167|6668|4674))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex GeographicSystem();
}
