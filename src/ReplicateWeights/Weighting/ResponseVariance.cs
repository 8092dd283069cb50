using ReplicateWeights.Computing;
using ReplicateWeights.Estimation;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>A nonresponse adjustment whose replicates have the variance of response restored.</summary>
/// <param name="Weights">The adjusted weights.</param>
/// <param name="Terms">What was added to the weights before they were adjusted, in order.</param>
internal sealed record RestoredResponse(IReplicateWeights Weights, IReadOnlyList<AddedVariance> Terms);

/// <summary>
/// A finite population correction of 1 − π also damps the variance of who responds, which no sample is large enough to
/// remove. This gives it back: each respondent's factor gains √(π·(1 − p))·ε, where p is its class's response rate and
/// ε adds one independent unit of variance. The total that respondents are raised to does not gain it.
/// </summary>
/// <param name="inclusions">π for each row.</param>
/// <param name="units">The rows that respond together, and so share ε.</param>
/// <param name="formula">The formula of the replicates.</param>
/// <param name="seed">Chooses the signs of ε.</param>
internal sealed class ResponseVariance(double[] inclusions, Categories units, VarianceFormula formula, long seed)
{
    // A factor of 0 could leave a small class with no respondent.
    private const double LargestTerm = 0.99;

    /// <summary>
    /// Whether eligibility is known is one phase of response, and whether the eligible answer is the next.
    /// </summary>
    public RestoredResponse Restore(IReplicateWeights weights, Disposition[] dispositions, ResponseFit fit)
    {
        Categories classes = fit.Classes;
        List<AddedVariance> terms = [];
        IReplicateWeights afterContact = weights;
        double[] inclusionsOfKnown = inclusions;
        if (fit.Groups.Any(group => group.KnownRate < 1))
        {
            Categories known = classes.Where(row => dispositions[row] != Disposition.Unknown);
            double RateOf(int row) => fit.Groups[known[row]].KnownRate;
            terms.Add(TermsOf(weights, known, RateOf, inclusions, SeededHash.Of(seed, 0)));
            afterContact = terms[^1];
            inclusionsOfKnown = [.. inclusions.Select((pi, row) => known[row] < 0 ? 0 : pi * RateOf(row))];
        }

        Categories respondents = classes.Where(row => dispositions[row] == Disposition.Respondent);
        double AnswerRateOf(int row) => fit.Groups[respondents[row]].AnswerRate;
        terms.Add(TermsOf(afterContact, respondents, AnswerRateOf, inclusionsOfKnown, SeededHash.Of(seed, 1)));

        WeightedSums contacted = ResponseGroup.Sum(afterContact, dispositions, classes);
        WeightedSums answered = WeightedSums.OfWeights(terms[^1], respondents);
        var adjusted = new CellFactors(terms[^1], respondents);
        foreach ((int code, ResponseGroup group) in fit.Groups.Index())
        {
            group
                .FactorsWith(new ResponseGroup(contacted, code, group.Name), answered.Of(code))
                .CopyTo(adjusted.Of(code));
        }

        return new RestoredResponse(adjusted, terms);
    }

    /// <summary>The terms of one phase, for the rows that it kept, by class. Each row has a rate of its own.</summary>
    public AddedVariance TermsOf(IReplicateWeights weights, Categories kept, Func<int, double> rateOf) =>
        TermsOf(weights, kept, rateOf, inclusions, SeededHash.Of(seed, 1));

    private AddedVariance TermsOf(
        IReplicateWeights weights,
        Categories kept,
        Func<int, double> rateOf,
        double[] inclusionOfRow,
        ulong signs
    )
    {
        double amplification = Amplification.Of(formula, weights.ReplicateCount);
        double[] sizes = new double[weights.RowCount];
        for (int code = 0; code < kept.Count; code++)
        {
            double inflation = InflationOf(kept.RowsOf(code));
            foreach (int row in kept.RowsOf(code))
            {
                double lostShare = 1 - Math.Clamp(rateOf(row), 0, 1);
                double size = Math.Sqrt(inclusionOfRow[row] * lostShare / amplification);
                RequireRoom(size);
                sizes[row] = Math.Min(LargestTerm, size * inflation);
            }
        }

        var epsilons = new IndependentSigns(units.Where(row => sizes[row] > 0), weights.ReplicateCount, (long)signs);
        return AddedVariance.Multiplied(weights, epsilons, sizes);
    }

    /// <summary>√(r / (r − 1)) for r units, whose deviations are from their own mean.</summary>
    private double InflationOf(ReadOnlySpan<int> rows)
    {
        int count = units.Count == units.RowCount ? rows.Length : rows.ToArray().DistinctBy(row => units[row]).Count();
        return count < 2 ? 1 : Math.Sqrt(count / (count - 1.0));
    }

    private static void RequireRoom(double size)
    {
        if (size >= 1)
        {
            throw new InvalidInputException(
                "these replicates count for too little to hold the variance of response, "
                    + "since nearly every unit is in the sample. Use method = \"sdr\" or \"bootstrap\"."
            );
        }
    }
}
