using PMedianTools.Running;
using PMedianTools.Tree;

namespace PMedianTools.Patches;

/// <summary>Solves the patches that are due, side by side, and lets them grow, until each has settled or is too hard.</summary>
/// <param name="isMoot">Says whether to give up. Any thread may ask it.</param>
internal sealed class PatchRounds(Ledger ledger, Tactics tactics, long memoryLimit, RunContext run, Deadline deadline, Func<bool> isMoot)
{
    /// <summary>The share of the room that goes to wastes too small for a patch.</summary>
    private const double DustShare = 0.2;

    // The unsettled patches divide this share of the room that is left as their tolerance: little while they may still
    // multiply, and most of it later.
    private const double EarlyShare = 0.2;
    private const double LateShare = 0.7;

    /// <summary>Patches never shrink, so they are laid anew once the solution has shed this share of their waste.</summary>
    private const double RenewalShare = 0.2;

    private readonly PatchSolver?[] _solvers = new PatchSolver?[run.ThreadCount];
    private double _tolerance;

    public Patchwork Patchwork { get; private set; } = new(ledger);

    public double Bound => ledger.Bound + Patchwork.Patches.Sum(patch => patch.Least);

    public long NodeCount => _solvers.Sum(solver => solver?.NodeCount ?? 0);

    public IEnumerable<Patch> Failed => Patchwork.Patches.Where(patch => patch.FailedWork > 0);

    /// <summary>Takes what is better in another solution, and gives its wastes patches.</summary>
    /// <param name="room">By how much the bound may fall short of the solution, in all.</param>
    public void Seed(bool[] isOpen, double room)
    {
        Patchwork.Adopt(isOpen, margin: 0.01 * room);
        Patchwork = Patchwork.Saved > RenewalShare * Patchwork.Patches.Sum(patch => patch.Waste) ? new(ledger) : Patchwork;
        Patchwork.Seed(DustShare * room);
    }

    /// <param name="work">The most for one patch.</param>
    /// <param name="isLate">Whether the patches that are left may use up the room.</param>
    /// <param name="aside">Other work, to be done once beside the patches.</param>
    /// <returns>False if none was due.</returns>
    public bool Advance(double work, double room, bool isLate, Action? aside)
    {
        var due = Patchwork.Patches.Where(patch => patch.IsStale || (patch.FailedWork > 0 && patch.FailedWork < work))
            .OrderByDescending(patch => patch.Points.Count).ToList();
        double tolerance = Tolerance(room, isLate);
        int largest = -1;
        bool[] hasLent = new bool[run.ThreadCount];

        // A thread that finds no patch left does the other work, and then joins the tree of the largest.
        run.ForEach(due.Count + run.ThreadCount, (job, worker) =>
        {
            if (job == 0)
            {
                Volatile.Write(ref largest, worker);
            }

            if (job < due.Count)
            {
                _solvers[worker] ??= new(ledger, tactics, memoryLimit / run.ThreadCount, deadline, isMoot);
                _solvers[worker]!.Solve(due[job], tolerance, work);
                return;
            }

            (job == due.Count ? aside : null)?.Invoke();
            if (Volatile.Read(ref largest) is >= 0 and var busy && busy != worker && !hasLent[worker])
            {
                hasLent[worker] = true;
                _solvers[busy]?.AddThread();
            }
        });
        _tolerance = tolerance;
        return due.Count > 0;
    }

    /// <summary>Acts on what the last round found.</summary>
    public void Grow() => Patchwork.Advance(margin: _tolerance / 4);

    private double Tolerance(double room, bool isLate)
    {
        var settled = Patchwork.Patches.Where(patch => patch is { IsStale: false, FailedWork: 0 }).ToList();
        double left = Math.Max(0.02 * room, room - Patchwork.Dust - settled.Sum(patch => patch.Waste - patch.Least));
        int unsettled = Patchwork.Patches.Count - settled.Count;
        return left * (isLate ? LateShare / Math.Max(1, unsettled) : EarlyShare / (unsettled + 10));
    }
}
