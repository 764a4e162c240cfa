using System.Diagnostics;

namespace PMedianTools.Running;

/// <summary>A clock that starts when it is made, with an optional limit. Asking it also honours cancellation.</summary>
internal readonly record struct Deadline(long Start, double Seconds, CancellationToken Cancellation)
{
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Start);

    public bool IsLimited => double.IsFinite(Seconds);

    /// <summary>The share of the time that has gone; 0 without a limit.</summary>
    public double Fraction
    {
        get
        {
            Cancellation.ThrowIfCancellationRequested();
            return !IsLimited ? 0 : Seconds > 0 ? Elapsed.TotalSeconds / Seconds : 1;
        }
    }

    public bool HasPassed => Fraction >= 1;

    public double SecondsLeft => Seconds - Elapsed.TotalSeconds;

    public static Deadline After(TimeSpan? limit, CancellationToken cancellation) =>
        new(Stopwatch.GetTimestamp(), limit?.TotalSeconds ?? double.PositiveInfinity, cancellation);

    /// <summary>A clock that starts now and allows a share of the time that is left.</summary>
    public Deadline Share(double share) => new(Stopwatch.GetTimestamp(), SecondsLeft * share, Cancellation);
}
