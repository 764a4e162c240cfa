using System.Globalization;
using PMedianTools.Costs;
using PMedianTools.Model;

namespace PMedianTools.IO.Libraries;

/// <summary>In the benchmark libraries, every node is both a candidate and a demand point of weight 1.</summary>
internal static class Nodes
{
    public static string[] Numbered(int count)
    {
        string[] ids = new string[count];
        for (int node = 0; node < count; node++) ids[node] = (node + 1).ToString(CultureInfo.InvariantCulture);
        return ids;
    }

    public static ProblemContent ToContent(string[] ids, CostSource costs, Positions? positions)
    {
        double[] weights = new double[ids.Length];
        for (int node = 0; node < weights.Length; node++) weights[node] = 1;
        return new(ids, weights, ids, costs) { DemandPositions = positions, CandidatePositions = positions };
    }
}
