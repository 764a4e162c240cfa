using System.Globalization;
using System.Text;
using PMedianTools.Model;

namespace PMedianTools.IO.Tables;

/// <summary>What the readers of one problem share: the user's word on what is ambiguous, a way to report, and the faults so far.</summary>
internal sealed class ImportContext
{
    private const int FaultsListed = 10;
    private readonly List<(string Id, string Message)> _faults = [];

    public char? Delimiter { get; init; }

    public char? DecimalSeparator { get; init; }

    public Encoding? Encoding { get; init; }

    public Action<string> Warn { get; init; } = _ => { };

    public Action<string> Verbose { get; init; } = _ => { };

    public Action<string> Progress { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }

    public static PMedianException Invalid(string errorId, string message, Exception? cause = null) => new(errorId, FaultKind.InvalidData, message, cause);

    public static PMedianException TooLarge(string source, string what, long limit) => new(
        "InputTooLarge", FaultKind.LimitsExceeded,
        string.Create(CultureInfo.InvariantCulture, $"{source} exceeds the limit of {limit:N0} {what}. Check that it is the right file, or leave out what the problem does not need."));

    /// <summary>Quotes a value for a message: short, and on one line.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 60 ? "..." : "")}'";

    /// <summary>Notes a fault and lets reading go on, so that several are listed at once.</summary>
    public void AddFault(string errorId, string message)
    {
        _faults.Add((errorId, message));
        if (_faults.Count == FaultsListed) ThrowIfFaulty();
    }

    /// <summary>Throws the faults as one error, under the id of the first.</summary>
    public void ThrowIfFaulty()
    {
        if (_faults.Count == 0) return;
        string[] heading = _faults.Count switch
        {
            1 => [],
            FaultsListed => ["Reading stopped after these faults, and there may be more:"],
            _ => ["The input has several faults:"],
        };
        throw Invalid(_faults[0].Id, string.Join(Environment.NewLine, heading.Concat(_faults.Select(fault => fault.Message))));
    }
}
