using System.Globalization;
using PMedianTools.IO.Roads;

namespace PMedianTools.IO.Tests.Planner;

public sealed class RoadTests : PlannerFiles
{
    /// <summary>A thousandth of a degree on the equator, in metres.</summary>
    private const double Step = 6_371_008.8 * Math.PI / 180_000;

    /// <summary>A square of 10 steps whose south side runs one way, east, and a lane of its own just south of that.</summary>
    private const string Square = """
        <osm version="0.6">
          <node id="1" lat="0" lon="0"/><node id="2" lat="0" lon="0.01"/><node id="3" lat="0.01" lon="0.01"/><node id="4" lat="0.01" lon="0"></node>
          <node id="5" lat="-0.0011" lon="0.001"/><node id="6" lat="-0.0011" lon="0.003"/>
          <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="oneway" v="yes"/><tag k="maxspeed" v="60"/></way>
          <way id="2"><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="1"/><nd ref="99"/><tag k="highway" v="residential"/></way>
          <way id="3"><nd ref="5"/><nd ref="6"/><tag k="highway" v="residential"/></way>
          <way id="4" action="delete"><nd ref="1"/><nd ref="3"/><tag k="highway" v="residential"/></way>
        </osm>
        """;

    private const string TwoPoints = "id,lat,lon\nwest,-0.001,0.002\neast,0,0.007";

    [Theory]
    [InlineData("highway=residential", 30, 30, 5)]
    [InlineData("highway=residential oneway=yes maxspeed=40", 40, 0, 5)]
    [InlineData("highway=primary oneway=-1 maxspeed=FI:urban", 0, 70, 5)]
    [InlineData("highway=tertiary junction=roundabout", 50, 0, 5)]
    [InlineData("highway=motorway maxspeed=none access=yes", 110, 0, 0)]
    [InlineData("highway=motorway oneway=no foot=yes", 110, 110, 5)]
    [InlineData("highway=trunk motorroad=yes maxspeed=50mph maxspeed:backward=60", 80.4672, 60, 0)]
    [InlineData("highway=primary oneway=reversible foot=use_sidepath", 0, 0, 0)]
    [InlineData("highway=service access=private", 0, 0, 0)]
    [InlineData("highway=service access=no motorcar=destination foot=permissive", 15, 15, 5)]
    [InlineData("highway=track motor_vehicle=agricultural;forestry", 0, 0, 5)]
    [InlineData("highway=residential vehicle:backward=no", 30, 0, 5)]
    [InlineData("highway=footway access=yes", 0, 0, 5)]
    [InlineData("highway=pedestrian motor_vehicle=yes", 10, 10, 5)]
    [InlineData("highway=cycleway", 0, 0, 0)]
    [InlineData("highway=cycleway foot=designated", 0, 0, 5)]
    [InlineData("highway=construction foot=yes", 0, 0, 0)]
    [InlineData("railway=rail", 0, 0, 0)]
    public void Tags_give_access_direction_and_speed(string tags, double forward, double backward, double walking)
    {
        var values = tags.Split(' ').Select(tag => tag.Split('=')).ToDictionary(tag => tag[0], tag => tag[1]);
        var driving = new RoadRules(TravelMode.Drive).Speeds(values.GetValueOrDefault);
        Assert.Equal((forward, backward), (Math.Round(driving.Forward, 6), driving.Backward));
        Assert.Equal(new(walking, walking), new RoadRules(TravelMode.Walk).Speeds(values.GetValueOrDefault));
    }

    [Theory]
    [InlineData(TravelMode.Drive, CostUnit.Meters, 6 * Step, 36 * Step)]
    [InlineData(TravelMode.Walk, CostUnit.Meters, 6 * Step, 6 * Step)]
    [InlineData(TravelMode.Walk, CostUnit.Minutes, 6 * Step * 0.012, 6 * Step * 0.012)]
    [InlineData(TravelMode.Drive, CostUnit.Minutes, Step * (0.006 + 5 * 0.001), Step * (0.006 + 5 * 0.001 + 30 * 0.002))]
    public void Points_join_the_connected_roads_in_mid_segment(TravelMode mode, CostUnit unit, double there, double back)
    {
        double[][] costs = OnMap(Save(Square, ".osm").Path!, TwoPoints, mode, unit);
        Assert.Equal(there, costs[0][1], 1e-6 * there);
        Assert.Equal(back, costs[1][0], 1e-6 * back);
        Assert.Equal(0, costs[0][0]);
    }

    [Fact]
    public void A_bollard_stops_cars_but_not_walkers()
    {
        string map = Save(Square.Replace("></node>", "><tag k=\"barrier\" v=\"bollard\"/></node>", StringComparison.Ordinal).Replace("v=\"yes\"", "v=\"no\"", StringComparison.Ordinal), ".osm").Path!;
        const string BesideIt = "id,lat,lon\na,0.009,0\nb,0.01,0.001";
        Assert.Equal(38 * Step, OnMap(map, BesideIt, TravelMode.Drive)[0][1], 0.01);
        Assert.Equal(2 * Step, OnMap(map, BesideIt, TravelMode.Walk)[0][1], 0.01);
    }

    [Theory]
    [InlineData("barrier=bollard access=yes", false, false)]
    [InlineData("barrier=bollard locked=yes", true, false)]
    [InlineData("barrier=gate", false, false)]
    [InlineData("barrier=gate locked=yes", true, true)]
    [InlineData("barrier=gate locked=yes access=yes foot=yes", true, false)]
    public void A_barrier_follows_its_lock_and_access_tags(string tags, bool stopsCars, bool stopsWalkers)
    {
        var values = tags.Split(' ').Select(tag => tag.Split('=')).ToDictionary(tag => tag[0], tag => tag[1]);
        Assert.Equal((stopsCars, stopsWalkers), (new RoadRules(TravelMode.Drive).Blocks(values.GetValueOrDefault), new RoadRules(TravelMode.Walk).Blocks(values.GetValueOrDefault)));
    }

    [Fact]
    public void Far_points_and_bad_maps_are_refused()
    {
        Refused(() => OnMap(Save(Square, ".osm").Path!, TwoPoints + "\nfar,1,0"), "TooFarFromRoad", "line 4", "'far'", "-MaxSnapDistance");
        Refused(() => OnMap(Save(Square[..^40], ".osm").Path!, TwoPoints), "DamagedFile");
        Refused(() => OnMap(Save("<osm/>", ".osm").Path!, TwoPoints), "NoRoads");
    }

    [Fact]
    public void A_cut_off_extract_is_refused() =>
        Refused(() => OnMap(Save(File.ReadAllBytes(Repository.Shared("data/osm/helsinki.osm.pbf"))[..^2000], ".pbf").Path!, TwoPoints), "DamagedFile", "cut off");

    /// <summary>The oracle tries every segment for each point, on a local plane, and relaxes the uncontracted roads until nothing changes.</summary>
    [Theory]
    [InlineData(TravelMode.Drive, CostUnit.Meters)]
    [InlineData(TravelMode.Drive, CostUnit.Minutes)]
    [InlineData(TravelMode.Walk, CostUnit.Meters)]
    public void Helsinki_agrees_with_a_plain_search(TravelMode mode, CostUnit unit)
    {
        string map = Repository.Shared("data/osm/helsinki.osm.pbf");
        var random = new Random(4);
        (double Lat, double Lon)[] points = [.. Enumerable.Range(0, 12).Select(_ => (60.165 + 0.013 * random.NextDouble(), 24.936 + 0.016 * random.NextDouble()))];
        double[][] costs = OnMap(map, "id,lat,lon\n" + string.Concat(points.Select((point, id) => string.Create(CultureInfo.InvariantCulture, $"{id},{point.Lat},{point.Lon}\n"))), mode, unit);

        var network = RoadNetwork.Read(map, new(mode), new());
        var nodes = network.Nodes.ConvertAll(node => (Lat: double.RadiansToDegrees(Math.Asin(node.Z)), Lon: double.RadiansToDegrees(Math.Atan2(node.Y, node.X))));
        var roads = network.Segments.ToList();
        static (double X, double Y) Offset((double Lat, double Lon) from, (double Lat, double Lon) to) =>
            ((to.Lon - from.Lon) * double.CosPi((from.Lat + to.Lat) / 360) * 1000 * Step, (to.Lat - from.Lat) * 1000 * Step);
        static double Metres((double, double) from, (double, double) to) => double.Hypot(Offset(from, to).X, Offset(from, to).Y);
        int[] own = Array.ConvertAll(points, point =>
        {
            var (road, share, foot) = roads.Where(road => nodes[road.From] != nodes[road.To]).Select(road =>
            {
                var (a, b) = (nodes[road.From], nodes[road.To]);
                var (along, to) = (Offset(a, b), Offset(a, point));
                double share = Math.Clamp((along.X * to.X + along.Y * to.Y) / (along.X * along.X + along.Y * along.Y), 0, 1);
                return (road, share, Foot: (a.Lat + share * (b.Lat - a.Lat), a.Lon + share * (b.Lon - a.Lon)));
            }).MinBy(snap => Metres(point, snap.Foot));
            if (share is 0 or 1) return share == 0 ? road.From : road.To;
            nodes.Add(foot);
            roads.AddRange(road with { To = nodes.Count - 1 }, road with { From = nodes.Count - 1 });
            roads.Remove(road);
            return nodes.Count - 1;
        });

        double Cost(double metres, double speed) => speed == 0 ? double.PositiveInfinity : unit == CostUnit.Meters ? metres : metres * 0.06 / speed;
        (int From, int To, double Cost)[] arcs = [.. roads.SelectMany(road => new[]
        {
            (road.From, road.To, Cost(Metres(nodes[road.From], nodes[road.To]), road.Speeds.Forward)),
            (road.To, road.From, Cost(Metres(nodes[road.From], nodes[road.To]), road.Speeds.Backward)),
        })];
        double Approach(int point) => Cost(Metres(points[point], nodes[own[point]]), 10);
        double asymmetry = 0;
        for (int from = 0; from < points.Length; from++)
        {
            double[] best = [.. nodes.Select((_, node) => node == own[from] ? Approach(from) : double.PositiveInfinity)];
            for (bool changed = true; changed;)
            {
                changed = false;
                foreach (var arc in arcs.Where(arc => best[arc.From] + arc.Cost < best[arc.To])) (best[arc.To], changed) = (best[arc.From] + arc.Cost, true);
            }

            foreach (int to in Enumerable.Range(0, points.Length).Where(to => to != from))
            {
                Assert.Equal(best[own[to]] + Approach(to), costs[from][to], 1e-4 * costs[from][to]);
                asymmetry = Math.Max(asymmetry, costs[from][to] / costs[to][from] - 1);
            }
        }

        Assert.True(mode == TravelMode.Drive ? asymmetry > 0.1 : asymmetry < 1e-12, $"The greatest asymmetry is {asymmetry}.");
    }

    private double[][] OnMap(string map, string points, TravelMode mode = TravelMode.Drive, CostUnit unit = CostUnit.Meters) =>
        CostRows(Build(new() { Demand = Save(points), RoadMap = new(map, mode, unit, 1000) }));
}
