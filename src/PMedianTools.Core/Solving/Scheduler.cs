using System.Diagnostics.CodeAnalysis;
using PMedianTools.Bounds;
using PMedianTools.Model;
using PMedianTools.Search;
using PMedianTools.Tree;

namespace PMedianTools.Solving;

/// <summary>
/// Shares one run's time and threads among the heuristics, the root's relaxation and the tree, none of which knows the
/// others. On one thread it counts work and not time, so that a run repeats exactly.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The background search lives, and is disposed of, within CloseGap.")]
internal sealed class Scheduler : IScheduler, IProofMonitor
{
    // The heuristics' work as a share of the root's, of a tree's, and of that of a tree which has no hope of ending.
    private const double RootShare = 0.5;
    private const double TreeShare = 0.15;
    private const double HopelessShare = 8;

    /// <summary>With shares this far from whole in all, a tree has no hope of ending.</summary>
    private const double HopelessUndecided = 1000;

    /// <summary>Nor has one with this many branches waiting. Each branch fewer takes a quarter off the heuristics' work.</summary>
    private const int HopelessDepth = 32;
    private const double ShareByDepth = 0.75;

    /// <summary>Within so narrow a gap a search has little to gain, and even a deep tree often ends.</summary>
    private const double NarrowGap = 3e-4;

    /// <summary>Where relaxations can be weak, the heuristics' share grows by one for each so much of the tree's work.</summary>
    private const double Patience = 3e8;

    /// <summary>With opening costs it stops growing here, since long trees do end. Covering ones seldom do.</summary>
    private const double OpeningCostShare = 1;

    /// <summary>A relaxation that runs alone may have no time limit, so its search for a feasible start has this one.</summary>
    private const long FeasibilityNodes = 200_000;

    private readonly SolverRun _solve;
    private readonly SearchGuide _guide;

    /// <summary>The leading thread's heuristic.</summary>
    private readonly Improver _improver;
    private readonly Proof _proof;
    private BackgroundSearch? _background;
    private RootClimb? _root;
    private (double Heuristic, double Tree) _workAtTreeStart;
    private bool? _isHopeful;
    private bool _isRootLevel;
    private bool _isRootFinal;
    private bool _isPaused;

    /// <summary>Descends to a first solution.</summary>
    /// <param name="start">Sites of the space to start from, if any.</param>
    public Scheduler(SolverRun solve, int[]? start)
    {
        _solve = solve;
        _guide = new(solve.Space, candidates => solve.Incumbent.Offer(candidates));
        _improver = CreateImprover(stream: 0);
        _proof = new(solve, this);
        _improver.Start(start, solve.Deadline);
    }

    /// <summary>The nodes searched, or the iterations of a relaxation that ran alone.</summary>
    public long Iterations { get; private set; }

    /// <summary>The leading thread's work, in very roughly nanoseconds.</summary>
    public double Work =>
        _solve.Space.Bytes + 2 * _improver.Work + NodeRelaxation.Nanoseconds * ((_root?.Relaxation.Work ?? 0) + _proof.Work);

    private bool MayBeWeak => _solve.Space.IsCovering || _solve.Rule.HasOpeningCosts;

    private bool IsGapWide => _solve.Incumbent.HasGapAbove(NarrowGap);

    private bool IsHopeful => (_guide.Shares?.Sum(share => Math.Min(share, 1 - share)) ?? 0) < HopelessUndecided;

    /// <summary>Whether so much work is done, and the root's relaxation has levelled off, which says most for its work.</summary>
    public bool HasSpent(double work) => _isRootLevel && Work >= work;

    /// <summary>Works on both bounds until they meet or a limit is reached.</summary>
    public StopReason CloseGap()
    {
        using var background = new BackgroundSearch(_solve, CreateImprover, _guide);
        (_background = background).Start();
        try
        {
            return CloseIn();
        }
        finally
        {
            Iterations = _proof.NodeCount;
        }
    }

    /// <summary>Climbs the root's relaxation without branching, on one thread.</summary>
    public StopReason Relax(long iterationLimit)
    {
        if (!EnsureFeasible(FeasibilityNodes) || _solve.IsOver)
        {
            return StopReason.TimeLimit;
        }

        ClimbRoot(leastGain: 0.002, iterationLimit);
        Iterations = _root!.Relaxation.Iterations;
        Explore(bursts: Iterations < iterationLimit ? 2 : 0);
        return Iterations >= iterationLimit ? StopReason.IterationLimit
            : _solve.Deadline.HasPassed ? StopReason.TimeLimit
            : StopReason.Converged;
    }

    void IProofMonitor.TreeStarting(TreeWorkers workers)
    {
        if (_isPaused && !IsHopeful)
        {
            _background?.Start();
        }

        _isPaused = false;
        _background?.Forget();
        workers.AddThreads(_background is { IsRunning: false } ? _solve.Run.ThreadCount - 1 : 0);

        // A tree that ends within a few searches' time needs none of them.
        (_workAtTreeStart, _isHopeful) = ((_improver.Work - _improver.NextWork, _proof.Work), null);
    }

    void IProofMonitor.BetweenNodes(TreeWorkers workers)
    {
        _isHopeful ??= IsHopeful;
        if (_isHopeful.Value && _background is { IsRunning: true })
        {
            _background.Stop();
            workers.AddThreads(_solve.Run.ThreadCount - 1);
        }

        double treeWork = _proof.Work - _workAtTreeStart.Tree, share = _isHopeful.Value ? TreeShare : HopelessShare;
        if (MayBeWeak)
        {
            double most = _solve.Space.IsCovering ? HopelessShare : OpeningCostShare;
            share = Math.Max(share, Math.Min(_proof.Work / Patience, most));
        }
        else if (!_solve.IsSifted && IsGapWide)
        {
            share = Math.Max(share, HopelessShare * Math.Pow(ShareByDepth, Math.Max(0, HopelessDepth - _proof.Depth)));
            if (_proof.Depth >= HopelessDepth && !_isRootFinal)
            {
                // The run will end with the root's bound, so its last digits are worth having.
                _isRootFinal = true;
                ClimbRoot(leastGain: 0.0005);
            }
        }

        while (!_solve.IsOver && !_solve.IsSifted && _improver.Work - _workAtTreeStart.Heuristic < share * treeWork)
        {
            _improver.Explore(_solve.Deadline);
        }

        _solve.Incumbent.ShowProgress();
    }

    void IProofMonitor.BetweenHelperNodes(TreeWorkers workers, Workspace workspace)
    {
        if (!MayBeWeak && IsGapWide && workspace.Pending.Count >= HopelessDepth)
        {
            _background?.Interleave(workers, workspace, HopelessShare);
        }
    }

    void IProofMonitor.RootRelaxed(float[] shares)
    {
        _guide.Shares = shares;
        if (!_solve.IsSifted)
        {
            _improver.Round(_solve.Deadline);
        }
    }

    void IProofMonitor.Suggested(int[] sites) => _improver.Start(sites, _solve.Deadline);

    void IProofMonitor.Search(double work)
    {
        for (double end = _improver.Work + work; !_solve.IsOver && !_solve.IsSifted && _improver.Work + _improver.NextWork / 2 < end;)
        {
            _improver.Explore(_solve.Deadline);
        }
    }

    void IProofMonitor.NeedsThreads()
    {
        _background?.Stop();
        _isPaused = true;
    }

    private Improver CreateImprover(int stream) => new(_solve.Space, _solve.Rule, _solve.SiteCount, _guide, new(_solve.Seed, stream));

    private StopReason CloseIn()
    {
        for (_ = EnsureFeasible(long.MaxValue); _guide.Best is null && !_solve.IsOver;)
        {
            _improver.Explore(_solve.Deadline);
        }

        if (!_solve.IsOver)
        {
            ClimbRoot(leastGain: 0.05);
        }

        for (int failures = 0; !_solve.IsOver;)
        {
            if (_solve.Space.IsSample || !_proof.CloseGap(_root!, _guide.Best!))
            {
                // A narrower gap leaves less to hold in memory, so both bounds get a few more turns.
                if (++failures > 3)
                {
                    return StopReason.MemoryLimit;
                }

                ClimbRoot(leastGain: 0.01);
                Explore(bursts: 4);
            }
        }

        return StopReason.TimeLimit;
    }

    /// <summary>Makes sure that there is a feasible solution to improve on.</summary>
    /// <returns>False if none was found within the limits.</returns>
    private bool EnsureFeasible(long nodeLimit)
    {
        if (_guide.Best is not null)
        {
            return true;
        }

        var (sites, isSettled) = _proof.FindFeasible(nodeCount => _guide.Best is not null || nodeCount > nodeLimit);
        if (sites is not null)
        {
            _ = _solve.Incumbent.Offer(_solve.Space.ToCandidates(sites));
            _improver.Start(sites, _solve.Deadline);
        }
        else if (isSettled && !_solve.Space.IsSample)
        {
            throw Faults.Infeasible(_solve.Space.Problem.Name, _solve.Rule.Quota.Most);
        }

        return _guide.Best is not null;
    }

    /// <summary>Climbs until the bounds meet, the limits end it, or a stretch gains less than a share of the gap.</summary>
    private void ClimbRoot(double leastGain, long iterationLimit = int.MaxValue)
    {
        var root = _root ??= new(_solve, _guide.Best!);
        double heuristicStart = _improver.Work;
        do
        {
            root.Advance(iterationLimit);
            if (root.IsWarm && !_solve.IsOver && !_solve.IsSifted)
            {
                _guide.Shares = root.Relaxation.Shares.ToArray();
                if (_improver.Work - heuristicStart <= RootShare * root.Relaxation.Work)
                {
                    _improver.Round(_solve.Deadline);
                }
            }
        }
        while (!_solve.IsOver && !_solve.IsSifted && !root.IsLevel(_guide.Best!.Cost, leastGain) &&
            root.Relaxation.Iterations < iterationLimit);
        _isRootLevel = true;
    }

    private void Explore(int bursts)
    {
        for (; bursts > 0 && !_solve.IsOver; bursts--)
        {
            _improver.Explore(_solve.Deadline);
        }
    }
}
