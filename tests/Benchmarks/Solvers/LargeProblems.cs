namespace PMedianTools.Benchmarks;

/// <summary>Seeded inputs that are too large to keep. Each is written to <c>out/large</c> when it is first asked for.</summary>
internal static class LargeProblems
{
    private const double Side = 200_000;

    /// <summary>Weighted points in a square of 200 km: evenly spread, or four fifths of them in 200 towns of very unequal size.</summary>
    public static string Points(int count, bool isClustered)
    {
        var random = new Random(count);
        var towns = Enumerable.Range(0, 200).Select(_ => (X: Uniform(), Y: Uniform(), Radius: 500 + 4000 * random.NextDouble())).ToArray();
        return Write($"{(isClustered ? "clustered" : "uniform")}-{count}.csv", "id,x,y,weight", Enumerable.Range(0, count).Select(id =>
        {
            var town = towns[(int)(towns.Length * Math.Pow(random.NextDouble(), 2))];
            var (x, y) = isClustered && random.NextDouble() < 0.8
                ? (town.X + town.Radius * Normal(), town.Y + town.Radius * Normal())
                : (Uniform(), Uniform());
            return $"p{id},{x:F1},{y:F1},{Math.Ceiling(50 * Math.Exp(Normal()))}";
        }));

        double Uniform() => Side * random.NextDouble();

        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
    }

    /// <summary>The edges of a square grid of streets, each from 50 to 250 long.</summary>
    public static string Streets(int side)
    {
        var random = new Random(side);
        return Write($"streets-{side * side}.csv", "from,to,cost", Enumerable.Range(0, side * (side - 1)).SelectMany(k =>
        {
            int left = k + k / (side - 1);
            return (string[])[$"{k},{k + side},{random.Next(50, 251)}", $"{left},{left + 1},{random.Next(50, 251)}"];
        }));
    }

    private static string Write(string name, string header, IEnumerable<string> rows)
    {
        string path = Path.Combine(Directory.CreateDirectory(Path.Combine(Data.Root, "out", "large")).FullName, name);
        if (!File.Exists(path))
        {
            File.WriteAllLines(path + ".part", rows.Prepend(header));
            File.Move(path + ".part", path);
        }

        return path;
    }
}
