using System.Numerics;
using System.Runtime.CompilerServices;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Costs;

/// <summary>How a straight-line distance becomes a cost. Fingerprints hold these numbers, so members are only appended.</summary>
internal enum Metric
{
    Euclidean,
    EuclideanFloor,

    /// <summary>Halves round up.</summary>
    EuclideanNearest,
    EuclideanCeiling,

    /// <summary>TSPLIB's ATT: the distance over √10, rounded up.</summary>
    PseudoEuclidean,

    /// <summary>Metres along the Earth's surface, between positions in degrees.</summary>
    Haversine,
}

/// <summary>Costs computed from coordinates when needed, so that no matrix is kept.</summary>
internal sealed class CoordinateCosts : CostSource
{
    public const double EarthRadius = 6_371_008.8;
    private const int Size = SiteIndex.BlockSize;
    private readonly double[][] _demandAxes;
    private readonly double[][] _candidateAxes;

    public CoordinateCosts(Positions demand, Positions candidates, Metric metric)
        : base(demand.X.Length, candidates.X.Length)
    {
        Demand = demand;
        Candidates = candidates;
        Metric = metric;
        _demandAxes = ToAxes(demand);
        _candidateAxes = ReferenceEquals(demand, candidates) ? _demandAxes : ToAxes(candidates);
    }

    public Positions Demand { get; }

    public Positions Candidates { get; }

    public Metric Metric { get; }

    /// <summary>The demand's coordinates on two axes, or on the unit sphere's three.</summary>
    public double[][] DemandAxes => _demandAxes;

    public double[][] CandidateAxes => _candidateAxes;

    public override bool IsIntegral => Metric is not (Metric.Euclidean or Metric.Haversine);

    public override void FillColumn(int site, Span<double> costs) => FillCosts(_demandAxes, 0, _candidateAxes, site, costs[..DemandCount]);

    public override SiteIndex Index(int[] sites, Deadline? deadline = null)
    {
        var tree = new BlockTree(_candidateAxes, sites, deadline);
        double[][] axes = Array.ConvertAll(_candidateAxes, axis => Array.ConvertAll(tree.Sites, site => axis[site]));
        return new(tree.Sites, () => new Scanner(this, tree, axes));
    }

    public override Assignment Assign(int[] sites)
    {
        var assignment = new Assignment(DemandCount);
        var tree = new BlockTree(_candidateAxes, sites);
        var scanner = new Scanner(this, tree, Array.ConvertAll(_candidateAxes, axis => Array.ConvertAll(tree.Sites, site => axis[site])));
        for (int demand = 0; demand < DemandCount; demand++)
        {
            scanner.OfferNearest(demand, 0, assignment);
        }

        return assignment;
    }

    protected override double[] FindLeastCosts() => NearestOfAll().Cost;

    public override bool HasCostAbove(double limit, double[] weights) => limit < double.MaxValue && base.HasCostAbove(limit, weights);

    /// <summary>The cost between points that are so far apart on the axes.</summary>
    public double CostAt(double distance) => CostOf(distance * distance);

    public override bool SurelyReachesAll() => true;

    public override CostSource Keep(int[] sites) => new CoordinateCosts(Demand, Candidates.Keep(sites), Metric);

    public override void AddTo(ContentHash hash)
    {
        hash.Add("coordinates");
        hash.Add<int>([(int)Metric]);
        foreach (double[] axis in (double[][])[Demand.X, Demand.Y, Candidates.X, Candidates.Y])
        {
            hash.Add<double>(axis);
        }
    }

    protected override double CostOf(int demand, int site)
    {
        double cost = 0;
        FillCosts(_demandAxes, demand, _candidateAxes, site, new Span<double>(ref cost));
        return cost;
    }

    /// <summary>On the sphere, the chord between unit vectors grows with the haversine distance and has no seam.</summary>
    private double[][] ToAxes(Positions positions) => Metric != Metric.Haversine
        ? [positions.X, positions.Y]
        :
        [
            [.. positions.X.Zip(positions.Y, (lon, lat) => double.CosPi(lat / 180) * double.CosPi(lon / 180))],
            [.. positions.X.Zip(positions.Y, (lon, lat) => double.CosPi(lat / 180) * double.SinPi(lon / 180))],
            Array.ConvertAll(positions.Y, lat => double.SinPi(lat / 180)),
        ];

    private double CostOf(double square) => Metric switch
    {
        Metric.Euclidean => Math.Sqrt(square),
        Metric.EuclideanFloor => Math.Floor(Math.Sqrt(square)),
        Metric.EuclideanNearest => Math.Floor(Math.Sqrt(square) + 0.5),
        Metric.EuclideanCeiling => Math.Ceiling(Math.Sqrt(square)),
        Metric.PseudoEuclidean => Math.Ceiling(Math.Sqrt(square / 10)),
        _ => 2 * EarthRadius * Math.Asin(Math.Min(1, Math.Sqrt(square) / 2)),
    };

    /// <summary>Costs between one point and a run of others. The vector and scalar paths round alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCosts(double[][] run, int start, double[][] points, int point, Span<double> costs)
    {
        int done = 0;
        if (Vector.IsHardwareAccelerated && Metric <= Metric.EuclideanNearest)
        {
            var x = new Vector<double>(points[0][point]);
            var y = new Vector<double>(points[1][point]);
            var half = new Vector<double>(Metric == Metric.EuclideanNearest ? 0.5 : 0);
            double[] xs = run[0], ys = run[1];
            bool rounds = Metric != Metric.Euclidean;
            for (; done <= costs.Length - Vector<double>.Count; done += Vector<double>.Count)
            {
                Vector<double> dx = new Vector<double>(xs, start + done) - x, dy = new Vector<double>(ys, start + done) - y;
                var distance = Vector.SquareRoot(dx * dx + dy * dy);
                (rounds ? Vector.Floor(distance + half) : distance).CopyTo(costs[done..]);
            }
        }

        for (; done < costs.Length; done++)
        {
            double square = 0;
            for (int axis = 0; axis < run.Length; axis++)
            {
                double difference = run[axis][start + done] - points[axis][point];
                square += difference * difference;
            }

            costs[done] = CostOf(square);
        }
    }

    private sealed class Scanner(CoordinateCosts source, BlockTree tree, double[][] axes) : BlockScanner
    {
        private readonly MinHeap _nodes = new();
        private readonly double[] _leafCosts = new double[Size];

        /// <summary>Offers the demand point every site under the node that could be one of its nearest two.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void OfferNearest(int demand, int node, Assignment assignment)
        {
            int link = tree.Links[node];
            if (link < 0)
            {
                FillBlock(demand, ~link, _leafCosts);
                for (int lane = 0; lane < Size; lane++)
                {
                    if (_leafCosts[lane] <= assignment.BackupCost[demand] && ~link * Size + lane < tree.Sites.Length)
                    {
                        assignment.Offer(demand, tree.Sites[~link * Size + lane], _leafCosts[lane]);
                    }
                }

                return;
            }

            double left = SquareTo(demand, node + 1), right = SquareTo(demand, link);
            OfferNearest(demand, left <= right ? node + 1 : link, assignment);
            if (source.CostOf(Math.Max(left, right)) <= assignment.BackupCost[demand])
            {
                OfferNearest(demand, left <= right ? link : node + 1, assignment);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override double Collect(int demand, int wanted, double radius)
        {
            if (wanted >= tree.Sites.Length)
            {
                for (int block = 0; block * Size < tree.Sites.Length; block++)
                {
                    FillBlock(demand, block, AddBlock(block));
                }

                return double.PositiveInfinity;
            }

            // Blocks on the rim lie partly beyond the horizon, so it takes a few more to see the wanted sites.
            int blocks = SiteIndex.BlocksFor(wanted);
            blocks += (int)(2 * Math.Sqrt(blocks));
            _nodes.Clear();
            _nodes.Push(0, 0);
            while (_nodes.Count > 0 && (Count < blocks || source.CostOf(_nodes.LeastCost) <= radius))
            {
                int node = _nodes.Pop(), link = tree.Links[node];
                if (link < 0)
                {
                    FillBlock(demand, ~link, AddBlock(~link));
                }
                else
                {
                    _nodes.Push(node + 1, SquareTo(demand, node + 1));
                    _nodes.Push(link, SquareTo(demand, link));
                }
            }

            return _nodes.Count == 0 ? double.PositiveInfinity : source.CostOf(_nodes.LeastCost);
        }

        private void FillBlock(int demand, int block, Span<double> costs)
        {
            int filled = Math.Min(Size, tree.Sites.Length - block * Size);
            source.FillCosts(axes, block * Size, source._demandAxes, demand, costs[..filled]);
            if (filled < Size)
            {
                costs[filled..].Fill(double.PositiveInfinity);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double SquareTo(int demand, int node)
        {
            double square = 0;
            for (int axis = 0, at = 2 * node * axes.Length; axis < axes.Length; axis++, at += 2)
            {
                double value = source._demandAxes[axis][demand];
                double outside = double.MaxNative(0, double.MaxNative(tree.Boxes[at] - value, value - tree.Boxes[at + 1]));
                square += outside * outside;
            }

            return square;
        }
    }
}
