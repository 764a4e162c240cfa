using System.Text;
using static PMedianTools.Tests.Libraries.LibraryText;

namespace PMedianTools.Tests.Libraries;

public class ORLibReaderTests
{
    [Fact]
    public void Costs_agree_with_Floyd_Warshall_on_graphs_with_repeated_and_zero_edges()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int size = random.Next(2, 15), edges = size - 1 + random.Next(60);
            var text = new StringBuilder($"{size} {edges} 1/");
            double[][] cost = [.. Enumerable.Range(0, size).Select(_ => Enumerable.Repeat(double.PositiveInfinity, size).ToArray())];
            for (int edge = 0; edge < edges; edge++)
            {
                var (a, b) = edge < size - 1 ? (edge + 1, random.Next(edge + 1)) : (random.Next(size), random.Next(size));
                cost[a][b] = cost[b][a] = random.Next(30);
                text.Append(FormattableString.Invariant($"{a + 1} {b + 1} {cost[a][b]}/"));
            }

            for (int node = 0; node < size; node++) cost[node][node] = 0;
            for (int via = 0; via < size; via++)
            {
                foreach (double[] row in cost)
                {
                    for (int to = 0; to < size; to++) row[to] = Math.Min(row[to], row[via] + cost[via][to]);
                }
            }

            var content = ORLib(text.ToString());
            for (int site = 0; site < size; site++) Assert.Equal(cost[site], content.Column(site));
        }
    }

    [Fact]
    public void A_graph_too_large_for_a_matrix_has_the_same_costs()
    {
        var content = ORLib("20000 19999 1/" + string.Concat(Enumerable.Range(1, 19999).Select(node => $"{node} {node + 1} 2/")));
        Assert.Equal(Enumerable.Range(0, 20000).Select(node => 2.0 * Math.Abs(node - 7)), content.Column(7));
    }

    [Theory]
    [InlineData("3 2 1\r\n1 2 5\r\n2 3 7\r\n")]
    [InlineData("3 2 1\r1 2 5\r2 3 7")]
    [InlineData("\uFEFF//\t3\t2\t1 // 1\u00A02  5.0/2 3 7e0// \u001A")]
    public void Layout_changes_nothing(string text) => Assert.Equal(ORLib("3 2 1/1 2 5/2 3 7").Fingerprint, ORLib(text).Fingerprint);

    [Theory]
    [InlineData("", "EmptyFile", 1, "empty")]
    [InlineData("3 2 1/1 2 5/", "TruncatedFile", 2, "1 of the 2")]
    [InlineData("3 2 1\r\n\r\n1 2 5\r\n2 3", "TruncatedFile", 4, "'3'")]
    [InlineData("3 2 1/1 2/2 3 7", "MissingValue", 2, "cost")]
    [InlineData("3 2 1/1 2 5 9/2 3 7", "ExtraValue", 2, "'9'")]
    [InlineData("3 2 1/1 2 5/2 3 7/1 3 1", "ExtraValue", 4, "2 edges")]
    [InlineData("3 2 1/1 2 1,5/2 3 7", "NotANumber", 2, "'1,5'")]
    [InlineData("3 2 1/1 2 NaN/2 3 7", "NotANumber", 2, "'NaN'")]
    [InlineData("3 2 1/1 2.5 5/2 3 7", "NotANumber", 2, "'2.5'")]
    [InlineData("3 2 1/1 2 1e999/2 3 7", "NumberTooLarge", 2, "'1e999'")]
    [InlineData("3 2 1/1 2 -5/2 3 7", "NegativeCost", 2, "'-5'")]
    [InlineData("3 2 1/1 2 5/2 4 7", "VertexOutOfRange", 3, "'4'")]
    [InlineData("3 2 1/0 2 5/2 3 7", "VertexOutOfRange", 2, "'0'")]
    [InlineData("4 2 1/1 2 5/3 4 7", "DisconnectedGraph", 1, "vertex 3")]
    [InlineData("3 2 4/1 2 5/2 3 7", "SiteCountOutOfRange", 1, "'4'")]
    [InlineData("0 0 1", "SizeOutOfRange", 1, "'0'")]
    [InlineData("99999999999999999999 2 1/1 2 5", "ProblemTooLarge", 1, "'99999999999999999999'")]
    public void Bad_input_names_the_file_line_and_value(string text, string errorId, int line, string value) =>
        AssertFault(() => ORLib(text), errorId, line, value);
}
