using ReplicateWeights.Replication;

namespace ReplicateWeights.Weighting;

/// <summary>
/// In each class and replicate, respondents × (R + N)/R × (R + N + I + U)/(R + N + I): unknown eligibility is shared
/// among all the known, and then nonresponse among the respondents. All other rows get weight 0.
/// </summary>
public static class Nonresponse
{
    private const int MostProblems = 20;

    /// <summary>
    /// Adjusts the full sample and every replicate.
    /// Classes are collapsed once, with their neighbours by code, for all replicates alike.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A class has weight to share and no respondent, in some replicate.
    /// </exception>
    public static Adjustment Fit(
        IReplicateWeights weights,
        Disposition[] dispositions,
        Categories classes,
        CollapsingRule? collapsing
    ) => FitGroups(weights, dispositions, classes, collapsing).Adjustment;

    internal static ResponseFit FitGroups(
        IReplicateWeights weights,
        Disposition[] dispositions,
        Categories classes,
        CollapsingRule? collapsing
    )
    {
        IEnumerable<int> unclassified = classes.RowsOutside().Where(row => dispositions[row] != Disposition.Ineligible);
        if (weights.RowsWithWeight(unclassified) is [int classless, ..])
        {
            throw new InvalidInputException($"row {classless + 1} has weight, but no class. Give it one.");
        }

        List<ResponseGroup> groups = ResponseGroup.OfEachClass(weights, dispositions, classes);
        if (collapsing is not null)
        {
            Collapse(groups, collapsing);
        }

        RequireRespondents(groups);
        var adjusted = new CellFactors(weights, classes.Where(row => dispositions[row] == Disposition.Respondent));
        int[] groupOfClass = [.. Enumerable.Repeat(Categories.None, classes.Count)];
        foreach ((int index, ResponseGroup group) in groups.Index())
        {
            double[] factors = group.Factors();
            foreach (int code in group.Codes)
            {
                factors.CopyTo(adjusted.Of(code));
                groupOfClass[code] = index;
            }
        }

        var adjustment = new Adjustment(adjusted, 1, 0)
        {
            CollapsedClasses = [.. groups.Where(group => group.Codes.Count > 1).Select(group => group.Labels)],
        };
        return new ResponseFit(
            adjustment,
            classes.Recode(groupOfClass, groups.ConvertAll(group => group.Name)),
            groups
        );
    }

    private static void RequireRespondents(List<ResponseGroup> groups)
    {
        var problems = new Problems();
        foreach (ResponseGroup group in groups.Where(group => group.FirstEmptyColumn >= 0).Take(MostProblems))
        {
            string column = Adjustment.NameOfColumn(group.FirstEmptyColumn);
            problems.Add(
                $"class {Phrase.Quote(group.Name)} has no respondent weight in {column}. "
                    + $"Use broader classes, or set collapse = {{ min_respondents = 20 }}."
            );
        }

        problems.ThrowIfAny();
    }

    private static void Collapse(List<ResponseGroup> groups, CollapsingRule rule)
    {
        bool IsThin(ResponseGroup group) =>
            group.Size < rule.MinRespondents || group.FirstEmptyColumn >= 0 || group.Factors()[0] > rule.MaxFactor;

        if (!Collapsing.TryJoin(groups, IsThin, rule.Kinship))
        {
            throw new InvalidInputException(
                $"even as one class, the {Phrase.Count(groups[0].Size, "respondent")} do not meet "
                    + "the collapse rule in every replicate. Relax it."
            );
        }
    }
}
