using FsCheck;
using FsCheck.Fluent;

namespace PMedianTools.Tests.Solvers;

internal static class Seeds
{
    /// <summary>Checks a property of generated problems, on the same seeds every time. A failure names its seed.</summary>
    public static void Check(int count, Action<int> property) =>
        Prop.ForAll(Arb.From(Gen.Choose(0, 1_000_000)), property).Check(Config.QuickThrowOnFailure.WithMaxTest(count).WithQuietOnSuccess(true).WithReplay(2014, 71));
}
