using System.Globalization;

namespace PMedianTools.IO.Roads;

/// <summary>The speed in km/h along a way and against it; zero where travel is forbidden.</summary>
internal readonly record struct WaySpeeds(double Forward, double Backward)
{
    public bool IsUsable => Forward > 0 || Backward > 0;
}

/// <summary>What OpenStreetMap's tags mean for one mode of travel. docs/roads.md sets the rules out.</summary>
internal sealed class RoadRules(TravelMode mode)
{
    private const double WalkingSpeed = 5;
    private const double CrawlingSpeed = 10;

    /// <summary>The access keys that apply, the most specific first.</summary>
    private readonly string[] _accessKeys = mode == TravelMode.Drive ? ["motorcar", "motor_vehicle", "vehicle", "access"] : ["foot", "access"];

    /// <summary>The speed on the straight line between a point and its road.</summary>
    public double ApproachSpeed => mode == TravelMode.Drive ? CrawlingSpeed : WalkingSpeed;

    /// <param name="tag">Gives a tag's value, or null.</param>
    public WaySpeeds Speeds(Func<string, string?> tag)
    {
        if (tag("highway") is not { } highway || (mode == TravelMode.Drive && tag("area") == "yes")) return default;
        double? usual = DrivingSpeed(highway);
        bool isPath = highway is "footway" or "path" or "pedestrian" or "steps" or "corridor" or "elevator" or "platform";
        if (usual is null && !isPath && highway is not ("cycleway" or "bridleway" or "busway")) return default;

        bool open = mode == TravelMode.Drive
            ? usual is not null && tag("service") != "emergency_access"
            : isPath || (usual is not null && highway is not ("motorway" or "motorway_link") && tag("motorroad") != "yes");
        var (forward, backward) = Directions(tag, highway);
        double Speed(bool directionOpen, string direction) =>
            !directionOpen || !IsAllowed(tag, direction, open) ? 0
            : mode == TravelMode.Walk ? WalkingSpeed
            : SpeedLimit(tag($"maxspeed:{direction}") ?? tag("maxspeed")) ?? usual ?? CrawlingSpeed;
        return new(Speed(forward, "forward"), Speed(backward, "backward"));
    }

    /// <summary>Whether a node stops this traffic. A gate is taken to be open unless it is locked or its access tags say otherwise.</summary>
    public bool Blocks(Func<string, string?> tag)
    {
        if (tag("barrier") is not { } barrier) return false;
        bool stops = barrier is "wall" or "fence" || (mode == TravelMode.Drive && barrier is
            "bollard" or "block" or "bus_trap" or "chain" or "cycle_barrier" or "debris" or "full-height_turnstile" or "jersey_barrier" or
            "kissing_gate" or "log" or "motorcycle_barrier" or "planter" or "stile" or "sump_buster" or "turnstile");

        // People walk round a locked boom or bollard.
        bool locked = tag("locked") == "yes" && (mode == TravelMode.Drive || barrier is
            "gate" or "door" or "wicket_gate" or "sliding_gate" or "hampshire_gate" or "kissing_gate" or "turnstile" or "full-height_turnstile");
        return !IsAllowed(tag, direction: null, byDefault: !stops && !locked, openedByAccess: !locked);
    }

    /// <summary>For roads that carry cars by default and have no usable limit.</summary>
    private static double? DrivingSpeed(string highway) => highway switch
    {
        "motorway" => 110,
        "trunk" => 90,
        "primary" => 70,
        "secondary" or "motorway_link" => 60,
        "tertiary" or "trunk_link" or "primary_link" => 50,
        "unclassified" or "secondary_link" or "tertiary_link" => 40,
        "residential" or "road" => 30,
        "service" or "track" => 15,
        "living_street" => CrawlingSpeed,
        _ => null,
    };

    /// <summary>A limit in km/h. Values such as "none", "signals" and "FI:urban" give no number.</summary>
    private static double? SpeedLimit(string? text)
    {
        if (text is null) return null;
        if (text == "walk") return WalkingSpeed;
        string first = text.Split(';')[0].Trim(), number = first.TrimEnd("abcdefghijklmnopqrstuvwxyz/ ".ToCharArray());
        double? unit = first[number.Length..].Trim() switch { "" or "km/h" or "kmh" or "kph" => 1, "mph" => 1.609344, "knots" => 1.852, _ => null };
        return double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double limit) && limit is >= 1 and <= 300 ? limit * unit : null;
    }

    private (bool Forward, bool Backward) Directions(Func<string, string?> tag, string highway)
    {
        // A plain oneway tag binds vehicles only.
        string? oneway = mode == TravelMode.Walk ? tag("oneway:foot")
            : tag("oneway:motorcar") ?? tag("oneway:motor_vehicle") ?? tag("oneway") ?? (highway == "motorway" || tag("junction") is "roundabout" or "circular" ? "yes" : null);
        return oneway switch
        {
            "yes" or "true" or "1" => (true, false),
            "-1" or "reverse" => (false, true),

            // The direction changes by the hour, so neither can be relied on.
            "reversible" => (false, false),
            _ => (true, true),
        };
    }

    private bool IsAllowed(Func<string, string?> tag, string? direction, bool byDefault, bool openedByAccess = false)
    {
        foreach (string key in _accessKeys)
        {
            if (((direction is null ? null : tag($"{key}:{direction}")) ?? tag(key)) is not { } value) continue;
            string[] values = value.Split(';', StringSplitOptions.TrimEntries);

            // A general access=yes does not open a footpath to cars or a motorway to walkers.
            if (values.Any(one => one is "yes" or "designated" or "official" or "permissive" or "destination" or "customers" or "discouraged")) return byDefault || openedByAccess || key != "access";
            if (value != "unknown") return false;
        }

        return byDefault;
    }
}
