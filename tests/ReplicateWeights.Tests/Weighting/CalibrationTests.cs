using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;
using static ReplicateWeights.Tests.Designs;

namespace ReplicateWeights.Tests.Weighting;

public class CalibrationTests
{
    private static readonly CalibrationDistance Unbounded = CalibrationDistance.Linear(
        double.NegativeInfinity,
        double.PositiveInfinity
    );
    private static readonly SuppliedReplicates Ones = Supplied([1, 1, 1, 1]);
    private static readonly Categories Rows = Blocks(2, 2);
    private static readonly Categories Columns = Categories.Of(["a", "b", "a", "b"]);

    [Fact]
    public void Linear_calibration_to_one_total_gives_the_regression_weights()
    {
        // w = d·(1 + λx), with λ = (X − Σ d·x) / Σ d·x² = (13 − 10) / 30.
        Close.To([1.1, 1.2, 1.3, 1.4], Calibrate([TotalOf([1, 2, 3, 4], 13)], Unbounded));
    }

    [Fact]
    public void A_control_of_zero_can_be_met()
    {
        // λ = (0 − 2) / 10.
        Close.To([1.2, 1.2, 0.6, 0.6], Calibrate([TotalOf([-1, -1, 2, 2], 0)], Unbounded));
    }

    [Fact]
    public void Raking_a_table_of_ones_gives_the_product_of_its_margins_by_either_method()
    {
        ControlTotals[] margins = [Counts("rows", Rows, 4, 6), Counts("columns", Columns, 3, 7)];
        double[] product = [1.2, 2.8, 1.8, 4.2];
        Close.To(product, Raking.Fit(Ones, margins, new Convergence()).Weights.FullSample());
        Close.To(product, Calibrate(margins, CalibrationDistance.Raking(0, 100)), 1e-8);
    }

    [Fact]
    public void A_newton_step_that_overshoots_is_halved_until_it_helps()
    {
        // The first step for a factor of 50 is u = 49.
        CalibrationDistance distance = CalibrationDistance.Raking(0, double.PositiveInfinity);
        Close.To([50, 50, 1, 1], Calibrate([Counts("rows", Rows, 100, 2)], distance), 1e-8);
    }

    [Fact]
    public void The_members_of_a_household_get_the_factor_of_its_mean()
    {
        // The means are 2 and 4, so λ = (16 − 12) / 40.
        Close.To([1.2, 1.2, 1.4, 1.4], Calibrate([TotalOf([1, 3, 2, 6], 16)], Unbounded, Rows));
    }

    [Fact]
    public void Households_must_hold_every_weighted_row_and_have_one_weight()
    {
        ControlTotals[] total = [TotalOf([1, 3, 2, 6], 16)];
        Assert.Contains(
            "row 2 has weight, but no household",
            Refusal(() => Calibrate(total, Unbounded, Categories.Of(["a", null, "b", "b"])))
        );
        Assert.Contains(
            "household \"s2\" come to this step with different weights",
            Refusal(() => Calibration.Fit(Supplied([1, 0, 1, 2]), total, Unbounded, new Convergence(), Rows))
        );
    }

    [Fact]
    public void A_factor_beyond_its_bounds_is_refused_with_the_worst()
    {
        ControlTotals[] margin = [Counts("rows", Rows, 6, 2)];
        Assert.Contains(
            "The worst is 3, in the full sample",
            Refusal(() => Calibrate(margin, CalibrationDistance.Linear(0.5, 2)))
        );
        Assert.Contains(
            "do not meet their controls",
            Refusal(() => Calibrate(margin, CalibrationDistance.Logit(0.5, 2)))
        );
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(0, 1)]
    [InlineData(0, double.PositiveInfinity)]
    public void Logit_bounds_must_be_finite_and_lie_on_either_side_of_one(double lower, double upper) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => CalibrationDistance.Logit(lower, upper));

    [Fact]
    public void Controls_that_no_weights_could_meet_are_refused_before_the_fit()
    {
        string RefusalOf(params ControlTotals[] margins) => Refusal(() => Calibrate(margins, Unbounded));
        Assert.Contains(
            "rows has 10, columns has 11",
            RefusalOf(Counts("rows", Rows, 4, 6), Counts("columns", Columns, 4, 7))
        );
        Assert.Contains("row 3 has weight, but no value for x", RefusalOf(TotalOf([1, 2, double.NaN, 4], 9)));
        Assert.Contains(
            "a total for each of the 1 replicates",
            RefusalOf(new ControlTotals("all", Blocks(4), [Repeat(4, 3)]))
        );
        Categories many = new([0, 1, 2, 3], new string[5001]);
        Assert.Contains("there are 5001 controls", RefusalOf(Counts("many", many, Repeat(1, 5001))));
    }

    [Fact]
    public void Raking_to_zero_empties_a_category_and_an_empty_one_cannot_be_filled()
    {
        Close.To([0, 0, 3, 3], Raking.Fit(Ones, [Counts("rows", Rows, 0, 6)], new Convergence()).Weights.FullSample());
        SuppliedReplicates losesFirstRow = Supplied([1, 1, 1, 1], [0, 0, 2, 2]);
        Assert.Contains(
            "in replicate 1, \"s1\" of rows has a weight of 0",
            Refusal(() => Raking.Fit(losesFirstRow, [Counts("rows", Rows, 4, 6)], new Convergence()))
        );
    }

    [Fact]
    public void Trimming_raises_small_weights_at_the_cost_of_the_others_in_their_class()
    {
        SuppliedReplicates weights = Supplied([1, 4, 8, 1]);
        Categories classes = Categories.Of(["a", "a", "a", null]);
        double[] Trim(double least) =>
            Trimming
                .Fit(weights, weights, classes, least, double.PositiveInfinity, new Convergence())
                .Weights.FullSample();
        Close.To([2.5, 3.5, 7, 1], Trim(2.5));
        Assert.Contains("totals 13, but would total 15 with every weight at min", Refusal(() => Trim(5)));
    }

    [Fact]
    public void Trimming_that_runs_out_of_iterations_fails()
    {
        SuppliedReplicates weights = Supplied([1, 2, 7, 20]);
        Assert.Contains(
            "after 1 iteration",
            Refusal(() => Trimming.Fit(weights, weights, Blocks(4), 0, 10, new Convergence(MaxIterations: 1)))
        );
    }

    [Fact]
    public void Kishs_design_effect_counts_only_the_rows_with_weight() =>
        Close.To(2 * 10 / 16.0, Adjustment.KishDesignEffect([1, 0, 3]));

    private static ControlTotals TotalOf(double[] x, double total) => new("x", Blocks(x.Length), [Repeat(total, 1)], x);

    private static double[] Calibrate(
        ControlTotals[] margins,
        CalibrationDistance distance,
        Categories? households = null
    ) => Calibration.Fit(Ones, margins, distance, new Convergence(), households).Weights.FullSample();
}
