using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary><c>statistic = "linear_regression"</c> and <c>"logistic_regression"</c>.</summary>
internal sealed class RegressionSpec : TableSpec
{
    private static readonly NumberRule Binary = new(
        value => value is 0 or 1 or double.NaN,
        "A logistic outcome is 0, 1 or missing."
    );
    private static readonly NumberRule Predictor = NumberRule.Any with
    {
        Remedy = "Give finite numbers, or list the column under categorical.",
    };

    private readonly IReadOnlyList<string> numeric;
    private readonly IReadOnlyList<string> categorical;
    private readonly IReadOnlyList<string> tested;
    private readonly bool hasIntercept;

    public RegressionSpec(KeyReader keys, string statistic)
        : base(keys, statistic)
    {
        categorical = keys.Names("categorical");
        numeric = [.. keys.Names("predictors").Except(categorical)];
        hasIntercept = keys.Flag("intercept", true);
        tested = keys.Names("test");
        foreach (string unknown in tested.Except([.. numeric, .. categorical]))
        {
            keys.Refuse(
                "test",
                $"{Phrase.Quote(unknown)} is not in the model. {Phrase.Suggest(unknown, [.. numeric, .. categorical])}"
            );
        }

        if (categorical.Count == 0)
        {
            keys.Require("predictors", "the numeric predictors, or others under categorical");
        }
    }

    private bool IsLogistic => Statistic == "logistic_regression";

    public override void Declare(ColumnNeeds needs)
    {
        base.Declare(needs);
        needs.Labels(Location, categorical);
        foreach (string predictor in numeric)
        {
            needs.Number(Location, predictor, Predictor);
        }
    }

    protected override void DeclareVariable(ColumnNeeds needs, string variable) =>
        needs.Number(Location, variable, IsLogistic ? Binary : NumberRule.Any);

    protected override IEnumerable<CellFigure> EstimateCells(EstimationInput input, DomainSet cells)
    {
        foreach (string outcome in Variables)
        {
            Regression model = ModelOf(outcome, input.Sample);
            for (int cell = 0; cell < cells.Rows.Count; cell++)
            {
                var terms = model.Fit(input.Weights, cells.Rows.RowsOf(cell), input.Units);
                foreach (var term in terms)
                {
                    yield return new CellFigure(
                        cell,
                        new Figure(outcome, term.Term, term.Coefficient) { NullValue = 0 }
                    );
                }

                foreach (string predictor in tested.Where(_ => terms.Count > 0))
                {
                    yield return new CellFigure(cell, WaldTest(outcome, predictor, terms, input));
                }
            }
        }
    }

    protected override Func<int, bool> HasValues(Sample sample, string? variable) =>
        new Regression(sample.Numbers(variable!))
        {
            Numeric = [.. numeric.Select(name => (name, sample.Numbers(name)))],
            Categorical = [.. categorical.Select(name => (name, sample.Labels(name)))],
        }.IsComplete;

    /// <summary>
    /// Whether all of a predictor's coefficients are 0, with the degrees of freedom that the model leaves.
    /// </summary>
    private Figure WaldTest(
        string outcome,
        string predictor,
        IReadOnlyList<(string Term, ReplicatedEstimate Coefficient)> terms,
        EstimationInput input
    )
    {
        bool IsOwn(string term) =>
            categorical.Contains(predictor)
                ? input.Sample.Labels(predictor).Labels.Any(label => term == $"{predictor}={label}")
                : term == predictor;
        var own = terms.Where(term => IsOwn(term.Term)).ToList();
        int spent = terms.Count(term => !double.IsNaN(term.Coefficient.Value)) - (hasIntercept ? 1 : 0);
        var test = new JointTest(
            VarianceMethods.Wald,
            own.ConvertAll(term => term.Term),
            [.. own.Select(term => term.Coefficient.Value)],
            Covariances.Of(own.ConvertAll(term => term.Coefficient.Values), input.Formula),
            (values, covariances, df) => JointTests.Wald(values, covariances, df - spent)
        );
        return new Figure(outcome, $"{predictor} (joint)", terms[0].Coefficient) { Test = test };
    }

    private Regression ModelOf(string outcome, Sample sample) =>
        new(sample.Numbers(outcome))
        {
            IsLogistic = IsLogistic,
            HasIntercept = hasIntercept,
            Numeric = [.. numeric.Select(name => (name, sample.Numbers(name)))],
            Categorical = [.. categorical.Select(name => (name, ReadingOrder.Recode(sample.Labels(name))))],
        };
}
