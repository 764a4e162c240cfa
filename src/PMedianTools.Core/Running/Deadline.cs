using System.Diagnostics;

namespace PMedianTools.Running;

/// <summary>A clock that starts when it is made, with an optional limit. Asking it also honours cancellation.</summary>
internal readonly record struct Deadline(long Start, double Seconds, CancellationToken Cancellation)
{
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Start);

    public bool IsLimited => double.IsFinite(Seconds);

    /// <summary>Whether <see cref="Fraction"/> stays 0 until the time is up, so that work which ends in time never depends on the clock.</summary>
    public bool IsHidden { get; init; }

    /// <summary>The share of the time that has gone; 0 without a limit.</summary>
    public double Fraction
    {
        get
        {
            Cancellation.ThrowIfCancellationRequested();
            return !IsLimited || (IsHidden && SecondsLeft > 0) ? 0 : Seconds > 0 ? Elapsed.TotalSeconds / Seconds : 1;
        }
    }

    public bool HasPassed => Fraction >= 1;

    public double SecondsLeft => Seconds - Elapsed.TotalSeconds;

    public static Deadline After(TimeSpan? limit, CancellationToken cancellation) =>
        new(Stopwatch.GetTimestamp(), limit?.TotalSeconds ?? double.PositiveInfinity, cancellation);

    /// <exception cref="TimeoutException">It has passed.</exception>
    public void ThrowIfPassed()
    {
        if (HasPassed)
        {
            throw new TimeoutException();
        }
    }

    /// <summary>The same clock for work without which there is no answer worth giving. That may always take a tenth of a second.</summary>
    public Deadline ForEssentials() => this with { Seconds = Math.Max(Seconds, 0.1) };

    /// <summary>The same clock for preparing a search that has no quicker one to fall back on.</summary>
    public Deadline WithGrace() => this with { Seconds = Seconds + 0.3 };

    /// <summary>A clock that starts now and allows a share of the time that is left.</summary>
    public Deadline Share(double share) => this with { Start = Stopwatch.GetTimestamp(), Seconds = SecondsLeft * share };
}
