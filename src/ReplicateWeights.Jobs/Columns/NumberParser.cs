using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Columns;

/// <summary>
/// Reads a column's values as numbers. Missing becomes NaN; anything that is not a finite number becomes infinity, to
/// be reported.
/// </summary>
internal sealed class NumberParser(Field field)
{
    private const int MostRemembered = 100;

    private readonly Dictionary<int, string> unreadable = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Parse(int row, ReadOnlySpan<byte> value)
    {
        if (field.Form == FieldForm.Text && MeansMissing(value))
        {
            return double.NaN;
        }

        double number = field.Form switch
        {
            FieldForm.Integer => Field.IntegerIn(value),
            FieldForm.Double => BinaryPrimitives.ReadDoubleBigEndian(value),
            _ => NumbersInText.Read(value, field.Column.DecimalMark),
        };
        if (double.IsFinite(number))
        {
            return number;
        }

        if (unreadable.Count < MostRemembered)
        {
            unreadable[row] = field.TextIn(value);
        }

        return double.PositiveInfinity;
    }

    /// <summary>Reports the rows that break a rule, if there are any, each with its value.</summary>
    public void Report(
        List<int> wrong,
        Func<int, double> valueOf,
        NumberRule rule,
        Func<int, string> nameRow,
        Problems problems
    )
    {
        if (wrong.Count == 0)
        {
            return;
        }

        string examples = Phrase.FirstFew(wrong, row => $"{nameRow(row)} has {Show(row, valueOf(row))}");
        problems.Add(
            $"column {Phrase.Quote(field.Column.Name)} has {Phrase.Count(wrong.Count, "unusable value")}: {examples}. "
                + $"{rule.Remedy}{AdviceOnMarks()}"
        );
    }

    private static bool MeansMissing(ReadOnlySpan<byte> text) =>
        text.Trim((byte)' ') is [] or [(byte)'.'] or [(byte)'N', (byte)'A'];

    private string AdviceOnMarks()
    {
        DecimalMark mark = field.Column.DecimalMark;
        string? ambiguous = unreadable.Values.FirstOrDefault(text =>
            NumbersInText.IsAmbiguous(Encoding.UTF8.GetBytes(text))
        );
        if (mark == DecimalMark.Unsettled && ambiguous is not null)
        {
            return $" {Phrase.Quote(ambiguous)} may have a decimal mark or a thousands separator, and its file does not "
                + "show which. Set decimal beside a text file, or write all the column's numbers with one mark.";
        }

        bool hasCommas = unreadable.Values.Any(text => text.Contains(',', StringComparison.Ordinal));
        return hasCommas && mark != DecimalMark.Comma ? " If a file has decimal commas, set decimal = \",\"." : "";
    }

    private string Show(int row, double value)
    {
        if (unreadable.TryGetValue(row, out string? text))
        {
            return Phrase.Quote(text);
        }

        return double.IsNaN(value) ? "no value" : Phrase.Number(value);
    }
}
