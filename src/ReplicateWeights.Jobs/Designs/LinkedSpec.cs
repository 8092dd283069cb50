using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Values;
using ReplicateWeights.Replication;
using ReplicateWeights.Weighting;

namespace ReplicateWeights.Jobs.Designs;

/// <summary><c>method = "linked"</c>: each row starts from the final weights of its unit in an earlier run.</summary>
internal sealed class LinkedSpec : ReplicatesSpec
{
    private const double MostLostVariance = 0.15;
    private const double MostUnlinkedWeight = 0.01;

    private readonly string? factor;
    private readonly bool allowsUnmatched;
    private readonly bool allowsUnused;

    public LinkedSpec(KeyReader keys, SampleSpec sample)
        : base("linked")
    {
        keys.Require("run", "the earlier run's number, or its job's name");
        Run = keys.Value("run")?.Text ?? "";
        keys.Require("on", "the columns that hold each row's id in that run");
        On = keys.Names("on");
        factor = keys.Text("factor");
        allowsUnmatched = keys.ChoiceIfGiven("unmatched", "error", "zero") == "zero";
        allowsUnused = keys.ChoiceIfGiven("unused", "warn", "accept") == "accept";
        if (
            sample.GivesWeights
            || sample.Order.Count + sample.Strata.Count + sample.Cluster.Count + sample.Stages.Count > 0
        )
        {
            keys.Problems.Add(
                "a linked sample takes its weights and its design from the earlier run. Leave weights, sizes, order, strata, "
                    + "clusters and stages out of [sample]; to multiply by a column, give factor here."
            );
        }
    }

    public string Run { get; }

    public IReadOnlyList<string> On { get; }

    public override bool AllowsShards => false;

    public override void Declare(ColumnNeeds needs)
    {
        needs.Labels("replicates.on", On);
        needs.Number("replicates.factor", factor, NumberRule.Factor);
    }

    /// <summary>
    /// Ours for each column of the earlier id: by name if all the names are the same, and else in order.
    /// </summary>
    public IEnumerable<string> ColumnsFor(IReadOnlyList<string> id, string run)
    {
        if (On.Count != id.Count)
        {
            throw new InvalidInputException(
                $"on has {Phrase.Count(On.Count, "column")}, and the id of {run} is {Phrase.FirstFew(id, Phrase.Quote)}. "
                    + "Give one for each."
            );
        }

        string?[] named =
        [
            .. id.Select(name => On.FirstOrDefault(own => own.Equals(name, StringComparison.OrdinalIgnoreCase))),
        ];
        return named.Contains(null) ? On : named.OfType<string>();
    }

    public Links Match(Sample sample, EarlierUnits earlier)
    {
        IEnumerable<string> on = ColumnsFor([.. earlier.Ids.Select(id => id.Name)], earlier.Name);
        Categories[] ours = [.. on.Select(sample.Labels)];
        Categories[] theirs = [.. earlier.Ids.Select(id => id.Values)];
        var matching = KeyMatching.Of(ours, theirs, On.Any(sample.LooselySpelt.Contains));
        List<int> unmatched = matching.Unmatched;
        if (unmatched.Count == sample.RowCount || (unmatched.Count > 0 && !allowsUnmatched))
        {
            string remedy = allowsUnmatched ? "" : ", or set unmatched = \"zero\" for rows that start with no weight";
            throw new InvalidInputException(
                $"{earlier.Name} has no id {KeyMatching.DescribeKeys(ours, unmatched)}, in the sample's "
                    + $"{sample.Ids.Describe(unmatched)}. Correct on{remedy}."
            );
        }

        // The ids have served, and may be many.
        return new Links(earlier with { Ids = [] }, matching.RowsOfOther);
    }

    public override SampleDesign UnitsOf(SampleStages stages) =>
        stages.Sample.Links!.Design(WeightsOf(stages.Sample).FullSample());

    public override IReplicateDesign Build(Sample sample, SampleDesign design) => WeightsOf(sample);

    /// <param name="sample">The linked sample.</param>
    /// <param name="inclusions">The share of each earlier row's variance that corrections have removed.</param>
    public IEnumerable<Doubt> DoubtsOn(Sample sample, double[] inclusions)
    {
        Links links = sample.Links!;
        double[] earlier = links.Earlier.Weights.FullSample();
        if (!allowsUnused && UnusedShare(links, earlier) is > MostUnlinkedWeight and var unused)
        {
            yield return new Doubt(
                Doubt.UnlinkedWeight,
                $"{unused:0.0%} of the weight of {links.Earlier.Name} is in rows that no row here links to, and is lost "
                    + "to every total. If they did not respond, add them with a nonresponse step. "
                    + "If they are outside this population, set unused = \"accept\" in [replicates]."
            );
        }

        if (factor is not null && LostShare(sample, earlier, inclusions) is > MostLostVariance and var lost)
        {
            yield return new Doubt(
                Doubt.Subsampling,
                $"replicates.factor is above 1, as if rows were sampled inside those of {links.Earlier.Name}. That run's "
                    + $"correction or certainty units remove about {lost:0%} of that stage's variance. List all the rows, "
                    + "and give a subsample step in place of factor."
            );
        }
    }

    /// <summary>
    /// Rows may start with no weight in order to get a share. Without one, a wrong key has lost them.
    /// </summary>
    public static IEnumerable<Doubt> DoubtsOnUnlinked(Sample sample, double[] finalWeights)
    {
        List<int> unlinked =
        [
            .. (sample.Links?.Rows ?? []).Index().Where(link => link.Item < 0).Select(link => link.Index),
        ];
        if (unlinked.Count > 0 && unlinked.TrueForAll(row => finalWeights[row] == 0))
        {
            yield return new Doubt(
                Doubt.UnlinkedWeight,
                $"{Phrase.Count(unlinked.Count, "row has", "rows have")} no link to {sample.Links!.Earlier.Name}, and no step "
                    + "gives them weight. Correct replicates.on, add a share step, or leave them out with sample.where."
            );
        }
    }

    private static double UnusedShare(Links links, double[] earlier)
    {
        bool[] isUsed = new bool[earlier.Length];
        foreach (int there in links.Rows.Where(there => there >= 0))
        {
            isUsed[there] = true;
        }

        return earlier.Where((_, there) => !isUsed[there]).Sum() / earlier.Sum();
    }

    /// <summary>A row's variance goes with w²·(1 − π/factor), of which the replicates have w²·(1 − π).</summary>
    private double LostShare(Sample sample, double[] earlier, double[] inclusions)
    {
        double[] factors = sample.Numbers(factor!);
        double lost = 0;
        double all = 0;
        foreach ((int row, int there) in sample.Links!.Rows.Index())
        {
            if (there >= 0 && factors[row] >= 1)
            {
                double squared = Math.Pow(earlier[there] * factors[row], 2);
                lost += squared * inclusions[there] * (1 - (1 / factors[row]));
                all += squared * (1 - (inclusions[there] / factors[row]));
            }
        }

        return lost / all;
    }

    private WeightsWithFormula WeightsOf(Sample sample)
    {
        Links links = sample.Links ?? throw new InvalidOperationException("The earlier run has not been read.");
        var linked = new WeightsOfRows(links.Earlier.Weights, links.Rows);
        if (factor is null)
        {
            return new WeightsWithFormula(linked, links.Earlier.Weights.Formula);
        }

        double[] factors = sample.Numbers(factor);
        IEnumerable<int> lacking = Enumerable.Range(0, factors.Length).Where(row => double.IsNaN(factors[row]));
        if (linked.RowsWithWeight(lacking) is { Count: > 0 } rows)
        {
            throw new InvalidInputException(
                $"column {Phrase.Quote(factor)} is missing in {sample.Ids.Describe(rows)} with weight. Give each a factor."
            );
        }

        return new WeightsWithFormula(new RowFactors(linked, factors), links.Earlier.Weights.Formula);
    }
}
