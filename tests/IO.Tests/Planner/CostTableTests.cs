using PMedianTools.Costs;

namespace PMedianTools.IO.Tests.Planner;

public sealed class CostTableTests : PlannerFiles
{
    private const double None = double.PositiveInfinity;
    private const string Demand = "id,weight\na,2\nb,3", Candidates = "id\ns\nt\nu";

    [Theory]
    [InlineData("id,s,t,u\na,1,2.5,NA\nb,4,0,6")]
    [InlineData("Minutes by car\n\n;u;t;s;\nb;6;-0;4;\na;;2,5;1;")]
    [InlineData("site,a,b\ns,1,4\nt,2.5,0\nu,Inf,6")]
    [InlineData(",id,name,s,t,u\n0,a,Ash,1,2.5,null\n1,b,Birch,4,0,6")]
    [InlineData("OBJECTID,id,s,t,u\n1,a,1,2.5,NaN\n2,b,4,0,6")]
    [InlineData("id,s,t,u,v\na,1,2.5,,1\nb,4,0,6,1\nc,1,1,1,1")]
    [InlineData("to,from,time\nu,b,6\ns,a,1\nt,a,2.5\ns,b,4\nt,b,0\ns,a,1.0")]
    [InlineData("origin,destination,cost\ns,a,1\nt,a,2.5\nu,a,\ns,b,4\nt,b,0\nu,b,6")]
    public void Long_wide_and_transposed_tables_give_one_problem(string text)
    {
        var problem = Costs(text, Demand, Candidates);
        Assert.Equal([[1, 2.5, None], [4, 0, 6]], CostRows(problem));
        Assert.Equal(Costs("id,s,t,u\na,1,2.5,\nb,4,0,6", Demand).Fingerprint, problem.Fingerprint);
    }

    [Theory]
    [InlineData("OBJECTID,id,s,t\n1,10,1,2\n2,20,3,4")]
    [InlineData("zone,name,s,t\n10,Ash,1,2\n20,Birch,3,4")]
    [InlineData("id,lat,lon,s,t\n10,59,18,1,2\n20,59,18,3,4")]
    public void Labels_beside_the_ids_are_no_sites(string text)
    {
        var content = Costs(text).Content;
        Assert.Equal(["10", "20", "s", "t"], [.. content.DemandIds, .. content.CandidateIds]);
    }

    [Fact]
    public void Any_order_of_rows_gives_the_same_costs()
    {
        var random = new Random(3);
        string demand = "id\n" + string.Join('\n', Enumerable.Range(0, 40).Select(id => $"d{id}")), sites = "id\n" + string.Join('\n', Enumerable.Range(0, 30).Select(id => $"s{id}"));
        foreach (int percentListed in (int[])[100, 80, 30])
        {
            double[][] costs = [.. Enumerable.Range(0, 40).Select(_ => Enumerable.Range(0, 30).Select(_ => random.Next(100) < percentListed ? random.Next(1000) : None).ToArray())];
            var pairs = (from point in Enumerable.Range(0, 40) from site in Enumerable.Range(0, 30) where costs[point][site] < None select (point, site)).ToList();
            foreach (var order in new[] { pairs, pairs.OrderBy(pair => pair.site), pairs.OrderBy(_ => random.Next()).AsEnumerable() })
            {
                string rows = string.Concat(order.Select(pair => $"\nd{pair.point},s{pair.site},{costs[pair.point][pair.site]}"));
                Assert.Equal(costs, CostRows(Costs("from,to,cost" + rows, demand, sites)));
                Assert.Equal(costs, CostRows(Costs("to,from,cost" + rows, demand, sites)));
            }
        }
    }

    [Fact]
    public void A_mostly_empty_table_is_stored_as_lists_in_either_shape()
    {
        var wide = Costs("id,s,t,u\na,1,,\nb,,,6", Demand, Candidates);
        Assert.IsType<SparseCosts>(wide.Content.Costs);
        Assert.Equal([[1, None, None], [None, None, 6]], CostRows(wide));
        Assert.Equal(wide.Fingerprint, Costs("from,to,cost\nb,u,6\na,s,1\na,s,1\na,t,NA", Demand, Candidates).Fingerprint);
    }

    [Theory]
    [InlineData("origin,site,cost,population\na,s,1,2\na,t,2,2\nb,s,3,5\nb,t,4,5")]
    [InlineData("id,population,s,t\na,2,1,2\nb,5,3,4")]
    public void A_cost_table_can_carry_the_weights(string text)
    {
        Assert.Equal([2, 5], Costs(text).Content.Weights);
        Assert.Equal([[1, 2], [3, 4]], CostRows(Costs(text)));
    }

    [Theory]
    [InlineData("from,to,cost\na,s,1\nb,s,2\na,s,3", Demand, "ConflictingCost", "line 4", "line 2", "'a'", "'s'")]
    [InlineData("from,to,cost\na,s,1\nb,t,2\nb,u,2\nb,v,NA\nb,w,NA\na,s,NA", Demand, "ConflictingCost", "line 7", "line 2")]
    [InlineData("from,to,cost,pop\na,s,1,5\na,t,1,6", null, "ConflictingWeight", "line 3", "line 2")]
    [InlineData("from,to,cost\na,s,1\nb,s", Demand, "MalformedRow", "line 3")]
    [InlineData("id,s,t\na,1,2\nb,3", Demand, "MalformedRow", "line 3")]
    [InlineData("id,s,t\na,1,2\nb,3,#REF!", Demand, "NotANumber", "line 3", "'t'")]
    [InlineData("id,s,t\na,1,2\nb,3,-Inf", Demand, "NotANumber", "line 3")]
    [InlineData("id,s,s\na,1,2\nb,3,4", Demand, "RepeatedId", "'s'")]
    [InlineData("id,s,t\na,1,2\nb,3,4\na,1,2", Demand, "RepeatedId", "line 4")]
    [InlineData("id,s,,u\na,1,2,3\nb,3,4,5", Demand, "UnexpectedCost", "column 3")]
    [InlineData("from,to,distance,time\na,s,1,2", null, "AmbiguousColumn", "'distance', 'time'", "-CostColumn")]
    [InlineData("zone,depot,km\na,s,1\na,t,2\nb,s,3\nb,t,4\nc,s,5\nc,t,6", null, "ColumnNotFound", "-FromColumn zone -ToColumn depot -CostColumn km")]
    [InlineData("from,to,cost\na,s,1", Demand, "Infeasible", "'b'")]
    [InlineData("from,to,cost\n7,s,1\n100,s,1", "id,weight\n007,0\n100,1", "UnknownId", "'007'", "'7'")]
    [InlineData("from,to,cost\na,s,1\nb,s,1", "id,code\n1,a\n2,b", "IdsDoNotMatch", "-DemandIdColumn code")]
    [InlineData("id,s\na,1\nb,1", "id,code\n1,a\n2,b", "IdsDoNotMatch", "-DemandIdColumn code")]
    public void Bad_input_names_its_cause(string costs, string? demand, string errorId, params string[] mentions) => Refused(() => Costs(costs, demand), errorId, mentions);

    [Fact]
    public void Shared_ids_turn_a_matrix_only_by_its_shape_and_never_a_long_table()
    {
        const string Three = "id\n1\n2\n3";
        Assert.Equal([[0, 4], [1, 0], [2, 5]], CostRows(Costs("id,1,2,3\n1,0,1,2\n2,4,0,5", Three)));
        Assert.Equal([[0, 1], [4, 0]], CostRows(Costs("id,1,2\n1,0,1\n2,4,0", "id\n1\n2", "id\n1\n2")));
        Refused(() => Costs("from,to,cost\n1,1,0\n1,2,1\n2,3,1", Three), "Infeasible", "'3'");
    }

    [Theory]
    [InlineData("from,to,cost\na,s,1\nb,s,1\nc,s,1", Demand, "'c'")]
    [InlineData("from,to,cost\na,Mill,1\nb,mill,1", Demand, "'mill'")]
    [InlineData("from,to,cost\na,b,1\nb,a,1", Demand, "itself")]
    [InlineData("from,to,cost,pop\na,s,1,5", "id\na", "'pop'")]
    [InlineData("from,to,cost\na,s,1", "id,lat,lon\na,,", "no map")]
    public void What_is_legal_but_suspect_gets_a_warning(string costs, string demand, string mention)
    {
        Costs(costs, demand);
        Warned(mention);
    }

    [Fact]
    public void Edges_give_shortest_paths_and_name_unknown_nodes()
    {
        var edges = Save("from,to,length\na,m,0\nm,b,9\nb,m,4\nb,a,1");
        Assert.Equal([[0, 0, 9], [1, 1, 0]], CostRows(Build(new() { Demand = Save(Demand), Edge = edges, Directed = true })));
        Assert.Equal([[0, 0, 1], [None, None, None]], CostRows(Build(new() { Demand = Save("id,weight\na,1\nz,0"), Edge = edges })));
        Refused(() => Build(new() { Demand = Save("id\na\nB"), Edge = edges }), "UnknownId", "line 3", "'B'", "'b'");
        Refused(() => Build(new() { Edge = Save("from,to,length\na,b,") }), "NotANumber", "line 2");
    }
}
