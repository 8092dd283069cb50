namespace ReplicateWeights.Jobs.Estimates;

/// <summary>The flags of an estimate that several parts of a job set or read.</summary>
internal static class Flags
{
    public const string NotEstimable = "not_estimable";
    public const string Boundary = "boundary";

    public const string SmallN = "small_n";
    public const string SmallEffectiveN = "small_effective_n";
    public const string FewDf = "few_df";
    public const string WideInterval = "wide_interval";

    /// <summary>A job names an earlier release of its own, and has none.</summary>
    public const string NoEarlierRun = "no_earlier_run";

    /// <summary>A composite has nothing to build on, and is the plain total.</summary>
    public const string SeriesStart = "series_start";

    /// <summary>A control fixes it.</summary>
    public const string Controlled = "controlled";

    /// <summary>Every possible sample gives it, as with the known size of a stratum.</summary>
    public const string FixedByDesign = "fixed_by_design";

    /// <summary>Every unit of the cell was taken, and answered.</summary>
    public const string Certainty = "certainty";

    /// <summary>No weights could change it: a mean of a constant, or a figure compared with itself.</summary>
    public const string Constant = "constant";
}
