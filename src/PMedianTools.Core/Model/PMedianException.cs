namespace PMedianTools.Model;

/// <summary>An expected failure. Its message names the cause and the remedy; anything else thrown is a bug.</summary>
/// <param name="errorId">A stable name that scripts can match.</param>
internal class PMedianException(string errorId, FaultKind kind, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public string ErrorId { get; } = errorId;

    public FaultKind Kind { get; } = kind;
}

/// <summary>A solver that has an answer already catches this and stops with it.</summary>
internal sealed class MemoryLimitException(string message) : PMedianException("ProblemTooLarge", FaultKind.LimitsExceeded, message);

/// <summary>The broad kind of an expected failure.</summary>
internal enum FaultKind
{
    InvalidArgument,
    InvalidData,
    InvalidResult,
    InvalidOperation,
    LimitsExceeded,
    ObjectNotFound,
    ReadError,
    WriteError,
    ResourceBusy,
    ResourceExists,
    ConnectionError,
}
