using ReplicateWeights.Estimation;

namespace ReplicateWeights.Jobs.Estimates;

/// <summary>Makes the rows of every estimate in a job, with their precision and flags.</summary>
/// <param name="inputs">One for each imputation, or just one.</param>
/// <param name="isImputed">Whether an estimate may differ between imputations.</param>
internal sealed class Estimator(IReadOnlyList<EstimationInput> inputs, Func<EstimateSpec, bool> isImputed)
{
    private readonly EstimationInput input = inputs[0];

    public IReadOnlyList<EstimateRow> EstimateAll(IReadOnlyList<EstimateSpec> specs, Problems problems)
    {
        var rows = new List<EstimateRow>();
        var imputed = new HashSet<string>();
        foreach (EstimateSpec spec in specs)
        {
            bool differs = inputs.Count > 1 && (isImputed(spec) || spec.Estimates.Any(imputed.Contains));
            imputed.UnionWith(differs ? [spec.Name] : []);
            List<Figure> FiguresIn(EstimationInput own) =>
                problems.At(spec.Location).Try(() => spec.Estimate(own)) ?? [];
            List<List<Figure>> each = [.. inputs.Take(differs ? inputs.Count : 1).Select(FiguresIn)];
            List<Figure> figures = differs ? new Pooling(spec, inputs).Of(each) : each[0];
            List<EstimateRow> judged = figures.ConvertAll(figure => JudgedRowOf(spec, figure));
            rows.AddRange(judged);

            foreach ((int m, EstimationInput own) in inputs.Index())
            {
                own.Earlier[spec.Name] = WithSuppression(each[differs ? m : 0], judged);
            }
        }

        problems.ThrowIfAny();
        return rows;
    }

    /// <summary>A comparison would give away a suppressed side.</summary>
    private static List<Figure> WithSuppression(List<Figure> figures, List<EstimateRow> rows)
    {
        HashSet<(string?, string?, string)> suppressed =
        [
            .. rows.DistinctBy(row => (row.Variable, row.Level, row.Domain.Key))
                .Where(row => row.Has(EstimateRow.Suppressed))
                .Select(row => (row.Variable, row.Level, row.Domain.Key)),
        ];
        return suppressed.Count == 0
            ? figures
            : figures.ConvertAll(figure =>
                figure with
                {
                    IsSuppressed = suppressed.Contains((figure.Variable, figure.Level, figure.Domain.Key)),
                }
            );
    }

    private EstimateRow JudgedRowOf(EstimateSpec spec, Figure figure)
    {
        EstimateRow row = RowOf(spec, figure).Flagged(EstimateRow.Suppressed, figure.IsSuppressed);
        ReliabilityRule? rule = spec.Reliability ?? input.Reliability;
        return rule?.Apply(row, figure.ProportionInterval is not null, () => input.SupportedBy(figure)) ?? row;
    }

    private EstimateRow RowOf(EstimateSpec spec, Figure figure)
    {
        ReplicatedEstimate estimate = figure.Estimate;
        var row = new EstimateRow(spec.Name, spec.Statistic, figure.Variable, figure.Domain, figure.Level)
        {
            VarianceMethod = figure.Test?.Method ?? figure.OtherVariance?.Method ?? VarianceMethods.Replicate,
            N = estimate.RowCount,
            Flag = figure.Flag,
            ImputationShare = figure.ImputationShare,
        };
        if (figure.Test is not null)
        {
            return AsTest(row, figure);
        }

        if (figure.Flag == Flags.NoEarlierRun)
        {
            return row;
        }

        bool isZeroCount = figure.ZeroCountVariance is not null && estimate.Value == 0;
        bool lacksRows =
            estimate.RowCount == 0 && !isZeroCount && figure is { NullValue: null, IsKnownWithoutRows: false };
        if (!double.IsFinite(estimate.Value) || lacksRows)
        {
            return row.Flagged(WhyItHasNoValue(figure));
        }

        row = row.Flagged("empty", figure.IsKnownWithoutRows && estimate.RowCount == 0) with
        {
            Estimate = estimate.Value,
            Replicates = figure.OtherVariance is null ? estimate.Replicates.ToArray() : null,
        };
        bool usesZeroRule = isZeroCount && (estimate.RowCount == 0 || input.Precision.IsAcs);
        return usesZeroRule ? AsZeroCount(row, figure) : WithVariance(row, figure);
    }

    private static string WhyItHasNoValue(Figure figure)
    {
        if (figure.CellIsEmpty)
        {
            return "empty";
        }

        return figure.Estimate.RowCount == 0 ? "all_missing" : "undefined";
    }

    private EstimateRow AsTest(EstimateRow row, Figure figure)
    {
        JointTest test = figure.Test!;
        double df = input.Precision.StatedDegreesOfFreedom ?? input.DegreesOfFreedomOf(figure);
        FTest result = figure.Estimate.IsInsideOneUnit ? FTest.Undefined : test.Run(test.Values, test.Covariances, df);
        if (!double.IsFinite(result.F) || !(result.DenominatorDf > 0))
        {
            return row.Flagged(WhyItHasNoValue(figure));
        }

        return row with
        {
            Estimate = result.ChiSquare,
            TestStatistic = result.F,
            NumeratorDf = result.NumeratorDf,
            Df = result.DenominatorDf,
            PValue = result.PValue,
        };
    }

    private EstimateRow AsZeroCount(EstimateRow row, Figure figure)
    {
        EstimateRow precise = WithPrecision(row, figure, figure.ZeroCountVariance!.Value);
        return (precise with { CiLower = Math.Max(0, precise.CiLower) })
            .Flagged("empty", figure.CellIsEmpty)
            .Flagged("zero_count", input.Precision.IsAcs);
    }

    private EstimateRow WithVariance(EstimateRow row, Figure figure)
    {
        if (input.IsUncorrected)
        {
            return Marked(AsFirstReleased(row, figure), figure);
        }

        if (figure.ZeroReason is { } reason)
        {
            return Marked(WithPrecision(row, figure, variance: 0).Flagged(reason), figure);
        }

        double variance = figure.VarianceUnder(input.Formula);
        if (figure.IsAtBoundary && double.IsFinite(variance) && figure.IsUninformed)
        {
            // The interval rests on the number of rows, and needs no variance.
            EstimateRow bounded = WithPrecision(row, figure, variance);
            return Marked(row with { CiLower = bounded.CiLower, CiUpper = bounded.CiUpper, Df = bounded.Df }, figure);
        }

        variance = figure.IsUninformed ? double.NaN : variance;

        // One limit of Woodruff's may stand where the other has left the sample, but not two that are the same.
        Figure shown = figure.Limits is var (lower, upper) && lower == upper ? figure with { Limits = null } : figure;
        EstimateRow precise = WithPrecision(row, shown, variance);
        return double.IsFinite(variance)
            ? Marked(precise with { Cautions = [.. Cautions.Of(figure, ConfidenceOf(figure), input)] }, figure)
            : Marked(precise.Flagged(Flags.NotEstimable), figure);
    }

    /// <summary>Format 1's release took every variance of 0 at its word.</summary>
    private EstimateRow AsFirstReleased(EstimateRow row, Figure figure)
    {
        bool isControlled =
            figure is { OtherVariance: null, Estimate.IsInsideOneUnit: false }
            && input.ControlTolerance is { } tolerance
            && figure.Estimate.IsControlled(tolerance);
        double variance = isControlled ? 0 : figure.VarianceUnder(input.Formula);
        return WithPrecision(row, figure, variance)
            .Flagged(Flags.Controlled, isControlled)
            .Flagged(Flags.NotEstimable, !double.IsFinite(variance));
    }

    private static EstimateRow Marked(EstimateRow row, Figure figure)
    {
        int undefined = figure.OtherVariance is null ? figure.Estimate.UndefinedReplicates : 0;
        return row.Flagged(Flags.Boundary, figure.IsAtBoundary)
            .Flagged($"undefined_replicates:{undefined}", undefined > 0);
    }

    private Confidence ConfidenceOf(Figure figure) =>
        input.Precision.ConfidenceFor(
            figure.OtherDegreesOfFreedom ?? input.Formula.DegreesOfFreedom,
            figure.DegreesOfFreedom
        );

    private EstimateRow WithPrecision(EstimateRow row, Figure figure, double variance)
    {
        Confidence confidence = ConfidenceOf(figure);
        double value = row.Estimate;
        double se = Math.Sqrt(variance);
        double testStatistic = se > 0 && figure.NullValue is { } nullValue ? (value - nullValue) / se : double.NaN;
        (double lower, double upper) = Intervals.Of(figure, variance, confidence);
        return row with
        {
            Variance = variance,
            Se = se,
            Cv = value == 0 ? double.NaN : se / Math.Abs(value),
            Moe = confidence.Multiplier * se,
            CiLower = lower,
            CiUpper = upper,
            Df = confidence.DegreesOfFreedom,
            Deff = figure.SrsVariance > 0 ? variance / figure.SrsVariance : double.NaN,
            TestStatistic = testStatistic,
            PValue = confidence.PValue(testStatistic),
        };
    }
}
