using System.Text.RegularExpressions;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Pipeline.Reading;

namespace ReplicateWeights.Pipeline.Starters;

/// <summary>Writes a commented job from a sample's columns. The data cannot show how a sample was drawn.</summary>
internal static class StarterJob
{
    /// <summary>
    /// <paramref name="sourceLines"/> are those that name the sample, and the job will be kept in
    /// <paramref name="folder"/>.
    /// </summary>
    public static string Of(
        RelationTable sample,
        string name,
        IEnumerable<string> sourceLines,
        WeightsMetadata? metadata,
        string folder
    )
    {
        var roles = new ColumnRoles(sample, metadata);
        string orderComment = roles.Supplied is null
            ? "REQUIRED: what the list was sorted by at selection"
            : "only for direct variances";
        return $$"""
            #:schema ./{{JobSchema.FileName}}
            # A starter job. Every column below was guessed from its name: check each against how the sample was drawn.
            # Columns: {{Phrase.FirstFew(roles.OtherColumns, column => Phrase.Printable(column.Name), 60)}}
            name = {{Phrase.Literal(JobName(name))}}
            edition = {{Editions.Newest}}

            [sample]
            {{string.Join('\n', sourceLines)}}
            {{Id(roles.Ids)}}
            {{Weight(roles)}}
            {{Strata(roles)}}
            {{Key("order", roles.Order, orderComment, isList: true)}}
            {{Key("population_size", roles.PopulationSize, "for the finite population correction")}}
            {{Key("cluster", null, "if rows were selected together")}}

            # [[join]]
            # file = "areas.csv"                     # one row for each key
            # on = "area"

            # [[derive]]
            # name = "age_group"
            # from = "age"
            # bins = [0, 18, 65]                     # lower edges; or give map, cases, formula or aggregate
            # labels = ["child", "adult", "senior"]

            # To start from an earlier run's weights, as persons do from households, give only
            # method = "linked", run and on here, and no weight or design above.
            [replicates]
            {{Replicates(roles.Supplied, folder)}}

            # Further steps: propensity, subsample, poststratify, calibrate, multiply, equalise, share, trim and round.
            # [[adjust]]
            # method = "nonresponse"
            # status = "outcome"
            # respondent = ["complete"]
            # nonrespondent = ["refusal"]

            # [[adjust]]
            # method = "rake"
            # controls = [{ file = "age_sex.csv" }]   # the sample's category columns, and total

            [[estimate]]
            name = "population"
            statistic = "total"
            {{Means(roles.Variables)}}
            """;
    }

    private static string JobName(string name)
    {
        string words = Regex.Replace(name.ToLowerInvariant(), "[^a-z0-9]+", "_");
        string fromFirstLetter = Regex.Replace(words, "^[_0-9]+", "").TrimEnd('_');
        return fromFirstLetter.Length == 0
            ? "sample"
            : fromFirstLetter[..Math.Min(Job.LongestName, fromFirstLetter.Length)];
    }

    /// <summary>A key with no column is commented out.</summary>
    private static string Key(string key, SourceColumn? column, string comment, bool isList = false)
    {
        string name = Phrase.Literal(column?.Name ?? "column");
        return Line($"{(column is null ? "# " : "")}{key} = {(isList ? $"[{name}]" : name)}", comment);
    }

    private static string Line(string setting, string comment) => $"{setting.PadRight(40)} # {comment}";

    private static string ListOf(IEnumerable<SourceColumn> columns) =>
        $"[{string.Join(", ", columns.Select(column => Phrase.Literal(column.Name)))}]";

    private static string Id(IReadOnlyList<SourceColumn> ids)
    {
        const string Comment = "required: different in every row";
        return ids.Count > 1 ? Line($"id = {ListOf(ids)}", Comment) : Key("id", ids.SingleOrDefault(), Comment);
    }

    private static string Weight(ColumnRoles roles)
    {
        if (roles.Supplied is not null)
        {
            return Key("weight", roles.Weight, "required: the full-sample weight that the replicates belong to");
        }

        string key = roles.Probability is null ? "weight" : "probability";
        return Key(key, roles.Probability ?? roles.Weight, "weight, or probability of selection");
    }

    private static string Strata(ColumnRoles roles)
    {
        string strata = Key("strata", roles.Strata, "if the list was sampled in parts", isList: true);
        if (roles.Strata is null || roles.Supplied is not null)
        {
            return strata;
        }

        const string Comment = "a stratum of one unit joins its neighbour; or \"certainty\", or \"error\"";
        return $"{strata}\n{Line("single_unit_strata = \"collapse\"", Comment)}";
    }

    private static string Replicates(ReplicateColumns? supplied, string folder)
    {
        if (supplied is null)
        {
            return "count = 80\nrow_assignment = \"ra1\"";
        }

        if (supplied.Metadata is { } metadata)
        {
            string file = Phrase.Literal(Path.GetRelativePath(folder, metadata.Path));
            return $"""
                method = "supplied"
                {Line($"metadata = {file}", "gives the prefix, count, scale, df and centring")}
                """;
        }

        string kind = supplied.LikelyKind is { } likely
            ? Line($"kind = \"{likely}\"", "CONFIRM: guessed from the columns' names")
            : Line("# kind = \"sdr\"", "REQUIRED, or else scale");
        return $"""
            method = "supplied"
            prefix = {Phrase.Literal(supplied.Prefix)}
            count = {supplied.Columns.Count}
            # Every standard error depends on the kind: "sdr", "brr", "bootstrap" or "jackknife". See the weights' guide.
            {kind}
            {Line("# fay = 0.5", "for brr, if Fay's method was used")}
            {Line("# scale = 1", "in place of kind; a stratified jackknife has a list, one for each replicate")}
            {Line("# factors = true", "if the columns multiply the full-sample weight")}
            {Line("# divisor = 100", "if they have implied decimals")}
            {Line("# blank_weights = \"zero\"", "if a blank means that the row is not in the replicate")}
            {Line("# center = \"mean\"", "if the guide centres variances on the replicates' mean")}
            """;
    }

    private static string Means(IReadOnlyList<SourceColumn> variables)
    {
        if (variables.Count == 0)
        {
            return "";
        }

        return $"""

            [[estimate]]
            name = "means"
            statistic = "mean"
            variable = {ListOf(variables)}
            # by = ["region"]

            """;
    }
}
