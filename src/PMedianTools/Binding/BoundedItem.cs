namespace PMedianTools.Binding;

/// <summary>Makes what <c>Get-StatisticalBound -PassThru</c> writes.</summary>
internal static class BoundedItem
{
    /// <summary>A copy of the item with its group's figures, so that the caller's own keeps no figures of an earlier call.</summary>
    public static PSObject Of(object item, PMedianBound bound, bool isMaximized)
    {
        var copy = Copy(PSObject.AsPSObject(item));
        Set(nameof(bound.SR), bound.SR);
        Set(nameof(bound.IsReliable), bound.IsReliable);
        Set("StatisticalLowerBound", isMaximized ? null : bound.LowerBound);
        if (isMaximized) Set("StatisticalUpperBound", bound.UpperBound);
        return copy;

        void Set(string name, object? value) => copy.Properties.Add(new PSNoteProperty(name, value));
    }

    /// <summary>PowerShell ties added properties to the object underneath, so a solution has to be made anew.</summary>
    private static PSObject Copy(PSObject item)
    {
        if (item.BaseObject is not PMedianSolution solution) return item.Copy();
        var copy = new PSObject(solution.With(solution.Data));
        foreach (var note in item.Properties.OfType<PSNoteProperty>()) copy.Properties.Add(note);
        return copy;
    }
}
