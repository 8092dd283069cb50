using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Formulas;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs.Preparing;

/// <summary><c>formula</c>: arithmetic and logic on a row's own values.</summary>
internal sealed class FormulaSpec : DeriveSpec
{
    private readonly Formula? formula;

    public FormulaSpec(KeyReader keys)
        : base(keys)
    {
        if (keys.Text("formula") is { } text)
        {
            formula = keys.Problems.At("formula").Try(() => new Formula(text, $"{Location}, formula"));
        }
    }

    public override void Declare(ColumnNeeds needs) => formula?.Declare(needs);

    public override NewColumn Compute(PreparedRows rows) =>
        NewColumn.Of(Name, new Evaluation(formula!, rows).Run(rows.Describe));
}
