using PMedianTools.Covering;
using PMedianTools.Running;
using PMedianTools.Solving;

namespace PMedianTools.Goals;

/// <summary>Asks whether a share of the weight can be covered, by covering as much as possible until that is clear.</summary>
internal sealed class PartialCoverQuestions(
    PMedianProblem problem, CoverSampler sampler, Incumbent incumbent, long memoryLimit, int seed, RunContext run,
    Deadline deadline) : ICoverQuestions
{
    /// <summary>Even the first questions get a sample that takes about this long.</summary>
    private const double LeastSeconds = 0.4;
    private const double NanosecondsPerSecond = 1e9;

    private MostCover? _cover;

    // Whether that cover is a sample for a quick answer, and the work of the questions that it suits.
    private bool _isFirstLook;
    private double _coverWork;
    private int _askedCount;

    // The rows outlast a run, in a sweep.
    private double _work = -sampler.All(deadline).Work;

    public double Work => _work + sampler.All(deadline).Work;

    public StopReason Limit => _cover?.Form.SampledFor ?? StopReason.MemoryLimit;

    public long NodeCount { get; private set; }

    public CoverAnswer Ask(CoverQuestion question)
    {
        int[]? start = _cover?.LastSites ?? incumbent.Best?.Sites;
        bool isTooCoarse = _isFirstLook && question.Work > _coverWork;
        if (_cover is not { Form.IsComplete: true } || isTooCoarse || question.Radius < _cover.Form.Radius ||
            question.Radius >= _cover.Form.NextCost)
        {
            _cover = null;
            double pairs = CoverSampler.PairsPerSecond * Math.Max(LeastSeconds, question.Work / NanosecondsPerSecond);
            (var rows, _isFirstLook) = sampler.Choose(question.Rule, question.Radius, pairs, deadline);
            _cover = new(problem, new(problem, question.Rule, rows, question.Radius, run, deadline), memoryLimit, seed + _askedCount++);
            _coverWork = Math.Max(question.Work, LeastSeconds * NanosecondsPerSecond);
            _work += _cover.Form.Matrix.Work + (_cover.Form.IsSample ? rows.Work : 0);
        }

        double spare = problem.Content.SpareWeight, bound = 0;
        var job = new CoverRun(question.Rule, incumbent, start, run, deadline)
        {
            Threshold = spare,
            WorkLimit = question.Work,
            OnProven = proven => bound = Math.Max(bound, proven),
        };
        var (outcome, priced) = _cover.Solve(job, scheduler => scheduler.CloseGap());
        (_work, NodeCount) = (_work + outcome.Work, NodeCount + outcome.Iterations);
        return bound > spare
            ? new(IsRefuted: true, _cover.Form.NextCost, priced?.Bound > spare ? priced.Prices : null)
            : CoverAnswer.NotRefuted;
    }
}
