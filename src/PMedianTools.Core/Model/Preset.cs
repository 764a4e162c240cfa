namespace PMedianTools;

/// <summary>Which version of a method to run.</summary>
public enum Preset
{
    /// <summary>The best version we can make; its settings scale with the problem.</summary>
    Tuned,

    /// <summary>The version in Carling and Meng's appendix.</summary>
    Paper,
}
