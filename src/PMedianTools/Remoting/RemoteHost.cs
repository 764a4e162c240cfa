using System.Collections;
using System.Diagnostics;
using System.Management.Automation.Runspaces;

namespace PMedianTools.Remoting;

/// <summary>One session, and the batch of work that it has in hand.</summary>
internal sealed class RemoteHost(PSSession session)
{
    private const string GreetScript = """
        param([version] $Version)
        $module = Get-Module PMedianTools
        if (-not $module) { $module = Import-Module PMedianTools -RequiredVersion $Version -Global -PassThru -ErrorAction Ignore }
        $versions = if ($module) { $module.Version } else { (Get-Module PMedianTools -ListAvailable).Version }
        "$([bool] $module)|$($versions -join ', ')|$([Environment]::ProcessorCount)|$($PSVersionTable.PSVersion)"
        """;

    private const string SolveScript = """
        param([byte[]] $Problem, [string] $Command, [hashtable] $Parameters)
        $ErrorActionPreference = 'Stop'
        $ProgressPreference = 'SilentlyContinue'
        if ($Problem) { $global:PMedianToolsProblem = [PMedianTools.Remoting.RemoteWorker]::Unpack($Problem) }
        & "PMedianTools\$Command" -Problem $global:PMedianToolsProblem @Parameters -ErrorAction Continue 2>&1 |
            ForEach-Object { , [PMedianTools.Remoting.RemoteWorker]::Pack($_) }
        """;

    private PMedianProblem? _problemSent;
    private long _heardAt;

    public string Name => $"{session.ComputerName} (session {session.Id})";

    public int CoreCount { get; private set; } = 1;

    public bool IsBusy => session.Runspace.RunspaceAvailability == RunspaceAvailability.Busy;

    public bool HoldsAProblem => _problemSent is not null;

    public RemoteCall? Call { get; private set; }

    /// <summary>The items of its batch that it has yet to give.</summary>
    public ItemRange Owed { get; set; }

    /// <summary>Whether another host has been given its batch too.</summary>
    public bool IsCovered { get; set; }

    public TimeSpan Silence => Stopwatch.GetElapsedTime(_heardAt);

    public void Heard() => _heardAt = Stopwatch.GetTimestamp();

    public void Greet(string version)
    {
        Call = new(session, GreetScript, version);
        Heard();
    }

    /// <summary>Reads the answer to <see cref="Greet"/>; false if none came. Another version could give other solutions, and is refused.</summary>
    public bool TryAccept(string version)
    {
        if (Call!.TakeOutput().OfType<string>().LastOrDefault()?.Split('|') is not [var loaded, var versions, var cores, var shell]) return false;
        CoreCount = int.TryParse(cores, out int count) ? count : 1;
        if (loaded == bool.TrueString && versions == version) return true;
        string remedy = $"Install PMedianTools {version} there, on PowerShell 7.6 or later, and open a new session.";
        throw versions.Length == 0 || versions.Split(", ").Contains(version)
            ? new PMedianException("RemoteModuleMissing", FaultKind.ObjectNotFound, $"PMedianTools is not installed on {Name}, or does not load in its PowerShell {shell}. {remedy}")
            : new PMedianException("RemoteVersionMismatch", FaultKind.InvalidOperation, $"{Name} has PMedianTools version {versions}, and this shell has {version}. {remedy}");
    }

    public void Start(PMedianProblem problem, Lazy<byte[]> packed, string command, Hashtable parameters, ItemRange batch)
    {
        Call = new(session, SolveScript, ReferenceEquals(_problemSent, problem) ? null : packed.Value, command, parameters);
        (Owed, IsCovered) = (batch, false);
        Heard();
    }

    /// <summary>Notes that the host has answered, and so holds the problem.</summary>
    public void Holds(PMedianProblem problem) => _problemSent = problem;

    public Task EndCallAsync()
    {
        var ending = Call?.EndAsync() ?? Task.CompletedTask;
        (Call, Owed) = (null, default);
        return ending;
    }

    /// <summary>Frees the problem's memory on the host, and leaves the session open for its owner.</summary>
    public void Forget() => Call = new(session, "Remove-Variable PMedianToolsProblem -Scope Global -ErrorAction Ignore");
}

/// <summary>A run of consecutive work items.</summary>
internal readonly record struct ItemRange(int First, int Count)
{
    public int End => First + Count;

    public ItemRange Skip(int count) => new(First + count, Count - count);
}
