using System.Runtime.CompilerServices;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Estimation;

/// <summary>The rows behind an estimate: how many, and whether they come from more than one unit.</summary>
internal struct Support
{
    private int firstUnit;

    public int Rows { get; private set; }

    public bool SpansUnits { get; private set; }

    /// <summary>For an estimate that was stored, whose flags say whether it has a variance.</summary>
    public static Support Of(int rows) => new() { Rows = rows, SpansUnits = true };

    /// <summary>Without a design, each row is its own unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRow(int row, SampleDesign? design) => Add(SpansUnits || design is null ? row : design.UnitOf(row));

    public void Add(Support other)
    {
        if (other.Rows > 0)
        {
            Add(other.firstUnit);
            Rows += other.Rows - 1;
            SpansUnits |= other.SpansUnits;
        }
    }

    private void Add(int unit)
    {
        if (Rows == 0)
        {
            firstUnit = unit;
        }

        Rows++;
        SpansUnits |= unit != firstUnit;
    }
}
