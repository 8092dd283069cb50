using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Checks;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Designs;
using ReplicateWeights.Jobs.Estimates;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Preparing;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Jobs;

/// <summary>A job whose keys have been read. Whether it fits its data is found when those are read.</summary>
internal sealed class Job
{
    public const int LongestName = 48;

    private const int MostLoadConnections = 16;

    /// <summary>Reads a job, adding to <paramref name="problems"/>. Only a job that added none may run.</summary>
    public Job(JsonObject json, string? path, Problems problems)
    {
        Json = json;
        Path = path;
        string? folder = System.IO.Path.GetDirectoryName(path);
        var keys = new KeyReader(json, problems, "");
        keys.ReadEdition();
        Name = ReadName(keys);

        int problemsBeforeSample = problems.Count;
        Sample = new SampleSpec(keys.TableWithDefaults("sample"), folder);
        Preparation = Preparation.Read(keys, folder, Sample);
        Imputations = new Imputations(keys);
        CanReadSample = problems.Count == problemsBeforeSample;

        Replicates = ReadReplicates(keys, folder);
        Adjustments = AdjustSpec.ReadAll(keys.Tables("adjust"), folder);
        if (keys.Table("frame") is { } frame)
        {
            frame.Require("order", "the columns that the list was sorted by");
            Frame = FrameSpec.Read(frame, folder, Sample.Strata) with { TiesFallToValues = true };
            Auxiliary = frame.RequiredText("auxiliary", "a numeric column of both the frame and the sample");
            frame.Finish();
        }

        Precision = new PrecisionSpec(keys.TableWithDefaults("precision"));
        Reliability = ReliabilityRule.Read(keys);
        Estimates = EstimateSpec.ReadAll(keys.Tables("estimate"), Precision);
        VarianceFunctions = GvfSpec.ReadAll(keys.Tables("gvf"), Estimates);
        Checks = ChecksSpec.Read(keys.TableWithDefaults("checks"));
        IsCompact = ReadIsCompact(keys);
        LoadConnections = ReadLoadConnections(keys);
        IsHeld = ReadIsHeld(keys);
        keys.Number("deadline_minutes", Allowed.Positive);
        keys.Finish();
        RequireWhatMethodsNeed(problems);
    }

    public string Name { get; }

    /// <summary>The job with its defaults filled in.</summary>
    public JsonObject Json { get; }

    /// <summary>The full path of its file, or null if it came through the database.</summary>
    public string? Path { get; }

    /// <summary>What messages call it.</summary>
    public string Label
    {
        get => field ?? (Path is null ? Name : Phrase.Printable(System.IO.Path.GetFileName(Path)));
        init;
    }

    public bool IsCompact { get; }

    /// <summary>The tables that its weights are loaded into, side by side.</summary>
    public int LoadConnections { get; }

    /// <summary>Whether tabulators see its runs only once they are approved.</summary>
    public bool IsHeld { get; }

    public bool CanReadSample { get; }

    public SampleSpec Sample { get; }

    public Preparation Preparation { get; }

    public Imputations Imputations { get; }

    /// <summary>The whole population's list, for the local-polynomial estimator.</summary>
    public FrameSpec? Frame { get; }

    public string? Auxiliary { get; }

    public ReplicatesSpec Replicates { get; }

    public IReadOnlyList<AdjustSpec> Adjustments { get; }

    public IReadOnlyList<EstimateSpec> Estimates { get; }

    public IReadOnlyList<GvfSpec> VarianceFunctions { get; }

    public PrecisionSpec Precision { get; }

    public ReliabilityRule? Reliability { get; }

    public ChecksSpec Checks { get; }

    public IEnumerable<ControlSpec> Controls => Adjustments.SelectMany(step => step.Controls);

    /// <summary>
    /// The sample, the controls and the frame: what a partitioned run copies, and numbers in this order.
    /// </summary>
    public IEnumerable<Source> CopiedSources
    {
        get
        {
            Source?[] sources = [Sample.Source, .. Controls.Select(control => control.Source), Frame?.Source];
            return sources.OfType<Source>();
        }
    }

    public IEnumerable<Source> Sources => CopiedSources.Concat(Preparation.Joins.Select(join => join.Source));

    public static Job FromJson(string json, string? path)
    {
        var problems = new Problems();
        var job = new Job(JsonNode.Parse(json)!.AsObject(), path, problems);
        problems.ThrowIfAny();
        return job;
    }

    /// <summary>An empty list of problems, each of which will name this job.</summary>
    public Problems NewProblems() => new Problems().At(Label);

    public ColumnNeeds Needs() => WithEstimates(NeedsOfWeights());

    public ColumnNeeds NeedsOfWeights()
    {
        var needs = new ColumnNeeds();
        Sample.Declare(needs, allowsNegativeWeights: Replicates.IsBorrowed);
        Replicates.Declare(needs);
        Replicates.Coordination?.Declare(needs);
        needs.Number("frame.auxiliary", Auxiliary, NumberRule.Present);
        foreach (AdjustSpec step in Adjustments)
        {
            step.Declare(needs);
            needs.Where(step.Where);
        }

        foreach (ControlSpec control in Controls)
        {
            control.Declare(needs);
        }

        return needs;
    }

    public ColumnNeeds WithEstimates(ColumnNeeds needs)
    {
        foreach (EstimateSpec estimate in Estimates)
        {
            estimate.Declare(needs);
        }

        return needs;
    }

    private static string ReadName(KeyReader keys)
    {
        string name = keys.RequiredText("name", "a name such as \"households\"");
        if (name.Length > 0 && !IsName(name))
        {
            keys.Refuse(
                "name",
                $"{Phrase.Quote(name)} is not possible. "
                    + $"Use at most {LongestName} lower-case letters, digits and underscores, starting with a letter."
            );
        }

        return name;
    }

    // The database acts on these keys, and on the deadline, in the stored job.
    private static bool ReadIsHeld(KeyReader keys)
    {
        bool isHeld = keys.ChoiceIfGiven("release", "immediate", "on-approval") == "on-approval";
        if (keys.FlagIfGiven("independent_approver") && !isHeld)
        {
            keys.Refuse("independent_approver", "nobody approves an immediate release. Set release = \"on-approval\".");
        }

        return isHeld;
    }

    private static bool IsName(string name) =>
        name.Length <= LongestName
        && char.IsAsciiLetterLower(name[0])
        && name.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter == '_');

    private ReplicatesSpec ReadReplicates(KeyReader keys, string? folder)
    {
        keys.AllowOneOf("weights_from", "replicates");
        keys.AllowOneOf("weights_from", "adjust");
        if (keys.Value("weights_from") is { } earlier && !keys.Has("replicates"))
        {
            return new EarlierRunSpec(earlier.Text);
        }

        return ReplicatesSpec.Read(keys.TableWithDefaults("replicates"), folder, Sample);
    }

    private bool ReadIsCompact(KeyReader keys)
    {
        bool isCompact = keys.Choice("storage", "full", "compact") == "compact";
        bool mayBeCompact =
            Replicates is SdrSpec
            && Sample.Partition is null
            && !Adjustments.Any(step => step is TrimSpec or RoundSpec);
        if (isCompact && !mayBeCompact)
        {
            keys.Refuse(
                "storage",
                "compact is for method = \"sdr\" with no partition, trimming or rounding. Use storage = \"full\"."
            );
        }

        return isCompact;
    }

    private int ReadLoadConnections(KeyReader keys)
    {
        int connections = keys.Integer("load_connections", 1, MostLoadConnections) ?? 1;
        if (connections > 1 && (IsCompact || Sample.Partition is not null || Replicates is EarlierRunSpec))
        {
            keys.Refuse(
                "load_connections",
                "it is for a run that writes a full table of weights, with no partition. Leave it out."
            );
        }

        return connections;
    }

    private void RequireWhatMethodsNeed(Problems problems)
    {
        if (!Sample.GivesWeights && Replicates is not (EarlierRunSpec or LinkedSpec))
        {
            problems
                .At("sample")
                .Add("it gives no base weights. Give weight, probability, population_size or sampling_fraction.");
        }

        if (Sample.Partition is not null && !Replicates.AllowsShards)
        {
            problems
                .At("sample.partition")
                .Add(
                    "the stratified jackknife, linked replicates and weights_from need the whole sample at once. Leave partition out."
                );
        }

        if (Sample.Partition is not null && Imputations.AreGiven)
        {
            problems.At("sample.partition").Add("imputations need the whole sample at once. Leave partition out.");
        }

        if (Sample.Stages.Count > 0 && !Replicates.AllowsStages)
        {
            problems
                .At("sample.stage")
                .Add(
                    "the jackknife has no replicates for a later stage. Use method = \"sdr\", \"brr\" or \"bootstrap\"."
                );
        }

        if (Replicates is LinkedSpec linked)
        {
            if (linked.Run == Name)
            {
                problems
                    .At("replicates.run")
                    .Add("it names this job, so each run would adjust the last one's weights again. Rename this job.");
            }

            foreach (EstimateSpec estimate in Estimates.Where(estimate => estimate.UsesOrder))
            {
                problems
                    .At(estimate.Location)
                    .Add("a linked sample was not drawn from a list of its own. Use the replicates' variance.");
            }
        }
        else if (Sample.Order.Count == 0 && (Replicates.UsesOrder || Estimates.Any(estimate => estimate.UsesOrder)))
        {
            problems
                .At("sample.order")
                .Add("it is missing. Give the columns that the list was sorted by when the sample was drawn.");
        }
    }
}
