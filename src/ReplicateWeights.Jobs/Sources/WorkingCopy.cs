namespace ReplicateWeights.Jobs.Sources;

/// <summary>A copy of some rows of a source, in a fixed order, to which columns can be added.</summary>
internal abstract class WorkingCopy
{
    /// <summary>Scans in this order give the rows by their numbers, from 0.</summary>
    public static RowOrder OwnOrder { get; } = new([]) { BreaksTies = true };

    public abstract SourceTable Table { get; }

    public abstract WorkingCopy With(IReadOnlyList<NewColumn> columns);

    /// <param name="other">A copy from the same kind of source.</param>
    /// <param name="rowsOfOther">For each row, its match there, or −1 for none.</param>
    /// <param name="columns">The other's columns to take, with their new names.</param>
    public abstract WorkingCopy Joined(
        WorkingCopy other,
        int[] rowsOfOther,
        IReadOnlyList<(SourceColumn Column, string Name)> columns
    );
}
