using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Memory;

/// <summary>A working copy of columns in memory.</summary>
internal sealed class MemoryCopy(SourceTable origin, MemoryColumn[] columns, IReadOnlyList<string> names) : WorkingCopy
{
    public override SourceTable Table { get; } =
        new MemorySourceTable(origin.Name, columns)
        {
            Rules = origin.Rules,
            AllNames = names,
            Aliases = origin.Aliases,
        };

    public MemoryColumn[] Columns => columns;

    public override MemoryCopy With(IReadOnlyList<NewColumn> added) => Adding([.. added.Select(MemoryColumn.Of)]);

    public override MemoryCopy Joined(
        WorkingCopy other,
        int[] rowsOfOther,
        IReadOnlyList<(SourceColumn Column, string Name)> taken
    )
    {
        MemoryColumn[] theirs = ((MemoryCopy)other).Columns;
        MemoryColumn Take((SourceColumn Column, string Name) wanted) =>
            theirs.First(column => column.Column == wanted.Column).Matched(wanted.Name, rowsOfOther);
        return Adding([.. taken.Select(Take)]);
    }

    private MemoryCopy Adding(MemoryColumn[] added) =>
        new(origin, [.. columns, .. added], [.. names, .. added.Select(column => column.Column.Name)]);
}
