using PMedianTools.Statistics;

namespace PMedianTools.Benchmarks;

/// <summary>One method's pool of replicates on one problem, as the estimators would get it.</summary>
internal sealed record Trial(Subject Subject, Method Method, ReplicatePool Pool, double Optimum)
{
    /// <summary>The pools that are large enough for a sample. The optimum is never above any of their replicates.</summary>
    public static Trial[] Of(Subject subject, IEnumerable<Method> methods)
    {
        var pools = methods.Where(method => method.Takes(subject.Problem))
            .Select(method => (Method: method, Found: subject.Replicates(method)))
            .Where(pool => pool.Found.Length >= Calibration.SmallestSize)
            .ToArray();
        double optimum = Math.Min(subject.Reference.Objective, pools.SelectMany(pool => pool.Found).Min(found => found.Objective));
        return Array.ConvertAll(pools, pool => new Trial(subject, pool.Method, ToPool(subject, pool.Method is Cell, pool.Found), optimum));
    }

    public static ReplicatePool ToPool(Subject subject, bool isOwn, Found[] replicates)
    {
        var problem = subject.Problem;
        string settings = problem.SiteCount is null ? "Preset=Any; SiteCount=Free" : "Preset=Any";
        var label = new PoolLabel(problem.Name, null, problem.SiteCount, isOwn ? $"{HeuristicAlgorithm.SimulatedAnnealing}" : null, settings);

        // An export of ours states its goal, and that is all that a pool takes from its problem.
        var pool = new ReplicatePool(label, keepsSites: true) { Problem = isOwn ? problem : null };
        Array.ForEach(replicates, replicate => pool.Add(replicate.Objective, sites: replicate.Sites));
        return pool;
    }

    /// <summary>So many samples of 10, and half as many of 25 if the pool allows. They are drawn without replacement.</summary>
    public IEnumerable<Sample> Draw(int count, IChallenger? challenger = null) =>
        Pool.Draw(Calibration.SmallestSize, count, withReplacement: false, seed: 1, challenger).Concat(
            Pool.Draw(Calibration.LargestSize, Pool.Size < Calibration.LargestSize ? 0 : count / 2, withReplacement: false, seed: 1, challenger));
}
