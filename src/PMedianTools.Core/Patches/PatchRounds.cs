using PMedianTools.Running;
using PMedianTools.Tree;

namespace PMedianTools.Patches;

/// <summary>Solves the patches that are due, side by side, and lets them grow, until each has settled or is too hard.</summary>
/// <param name="room">By how much the bound may fall short of the solution, in all.</param>
internal sealed class PatchRounds(Ledger ledger, Tactics tactics, double room, long memoryLimit, RunContext run, Deadline deadline)
{
    /// <summary>The share of the room that goes to wastes too small for a patch.</summary>
    private const double DustShare = 0.2;

    private readonly PatchSolver?[] _solvers = new PatchSolver?[run.ThreadCount];
    private double _tolerance;

    public Patchwork Patchwork { get; private set; } = new(ledger);

    public double Bound => ledger.Bound + Patchwork.Patches.Sum(patch => patch.Least);

    public long NodeCount => _solvers.Sum(solver => solver?.NodeCount ?? 0);

    public IEnumerable<Patch> Failed => Patchwork.Patches.Where(patch => patch.FailedWork > 0);

    /// <summary>Takes what is better in another solution, and gives its wastes patches.</summary>
    public void Seed(bool[] isOpen)
    {
        Patchwork.Adopt(isOpen, margin: 0.01 * room);

        // Patches never shrink, and those of a much worse solution are larger than they need be.
        Patchwork = Patchwork.Saved > 0.2 * Patchwork.Patches.Sum(patch => patch.Waste) ? new(ledger) : Patchwork;
        Patchwork.Seed(DustShare * room);
    }

    /// <param name="work">The most for one patch.</param>
    /// <param name="isLate">Whether the patches that are left may use up the room.</param>
    /// <param name="aside">Other work, to be done once beside the patches.</param>
    /// <returns>False if none was due.</returns>
    public bool Advance(double work, bool isLate, Action? aside)
    {
        var patches = Patchwork.Patches;
        var due = patches.Where(patch => patch.IsStale || (patch.FailedWork > 0 && patch.FailedWork < work))
            .OrderByDescending(patch => patch.Points.Count).ToList();
        double lost = Patchwork.Dust + patches.Where(patch => patch is { IsStale: false, FailedWork: 0 }).Sum(patch => patch.Waste - patch.Least);
        int unsettled = patches.Count(patch => patch.IsStale || patch.FailedWork > 0);
        double tolerance = Math.Max(0.02 * room, room - lost) * (isLate ? 0.7 / Math.Max(1, unsettled) : 0.2 / (unsettled + 10));
        int busy = -1;
        run.ForEach(due.Count + run.ThreadCount, (job, worker) =>
        {
            if (job < due.Count)
            {
                busy = job == 0 ? worker : busy;
                (_solvers[worker] ??= new(ledger, tactics, memoryLimit / run.ThreadCount, deadline)).Solve(due[job], tolerance, work);
                return;
            }

            (job == due.Count ? aside : null)?.Invoke();
            if (job < due.Count + run.ThreadCount - 1 && busy >= 0 && busy != worker)
            {
                _solvers[busy]?.AddThread();
            }
        });
        _tolerance = tolerance;
        return due.Count > 0;
    }

    /// <summary>Acts on what the last round found.</summary>
    public void Grow() => Patchwork.Advance(margin: _tolerance / 4);
}
