using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Replication;

namespace ReplicateWeights.Jobs.Designs;

/// <summary><c>method = "supplied"</c>: weights that are columns of the sample.</summary>
internal sealed class SuppliedSpec : ReplicatesSpec
{
    public const string WaysToGiveScale =
        "Give kind (\"sdr\", \"brr\" with fay, \"bootstrap\" or \"jackknife\") or scale, as the weights' guide says, "
        + "or metadata for weights that export wrote.";

    private static readonly NumberRule NoBlanks = NumberRule.Present with
    {
        Remedy = "Give every row a finite number; or, if a blank means 0, set replicates.blank_weights = \"zero\".",
    };

    private readonly NumberedColumns columns;
    private readonly VarianceFormula formula;

    public SuppliedSpec(KeyReader keys, string? folder, SampleSpec sample)
        : base("supplied")
    {
        if (keys.Node("file") is not null)
        {
            keys.Refuse(
                "file",
                "weights in a file of their own are joined to the sample. Give it as a [[join]], with on."
            );
        }

        bool requiresScale = keys.Flag(Editions.RequireScale);
        int problemsBefore = keys.Problems.Count;
        MetadataBeside = FindBeside(keys, sample);
        WeightsMetadata? metadata = MetadataKeys.ReadNamed(keys, folder);
        if (requiresScale && !SaysScale(keys))
        {
            metadata = MetadataBeside;
        }

        bool isMetadataUnread = keys.Problems.Count > problemsBefore;
        if (metadata is not null)
        {
            new MetadataKeys(keys, metadata).FillIn(sample);
            MetadataBeside = null;
        }

        Coding = ReadCoding(keys);
        columns = ReadColumns(keys, needsPrefix: !isMetadataUnread) with
        {
            Rule = Coding.BlankIsZero ? NumberRule.Any : NoBlanks,
        };
        if (!SaysScale(keys))
        {
            DoWithoutScale(keys, sample, requiresScale);
        }

        Kind = SuppliedKind.Read(keys);
        StatedScale = SuppliedScale.Read(keys, Count);
        formula = Scale.FormulaWith(keys.Number("df", Allowed.AtLeast(1)) ?? Count - 1) with
        {
            IsCentredOnMean = keys.ChoiceIfGiven("center", Centring.FullSample, Centring.Mean) == Centring.Mean,
        };
    }

    public int Count => columns.Count;

    public SuppliedCoding Coding { get; }

    public SuppliedKind? Kind { get; }

    /// <summary>The scale as a number or list in the job, which outranks its kind's.</summary>
    public SuppliedScale? StatedScale { get; }

    /// <summary>The scale that is used: stated, implied by the kind, or else assumed.</summary>
    public SuppliedScale Scale =>
        StatedScale ?? (Kind is null ? SuppliedScale.AssumedFor(Count) : SuppliedScale.Of(Kind.ScaleFor(Count)));

    /// <summary>Metadata on these columns that lie beside the sample's file, and that the job does not use.</summary>
    public WeightsMetadata? MetadataBeside { get; }

    public override bool IsJackknife => Kind is { IsJackknife: true };

    public override void Declare(ColumnNeeds needs)
    {
        if (columns.Prefix.Length > 0)
        {
            needs.Numbered.Add(columns);
        }
    }

    public override IReplicateDesign Build(Sample sample, SampleDesign design) =>
        new SuppliedReplicates(design.BaseWeights.ToArray(), sample.SuppliedColumns!, formula, Coding);

    private static bool SaysScale(KeyReader keys) => keys.Has("scale") || keys.Has("kind") || keys.Has("metadata");

    /// <summary>Null if the job's prefix names other columns than the file describes.</summary>
    private static WeightsMetadata? FindBeside(KeyReader keys, SampleSpec sample)
    {
        WeightsMetadata? found = WeightsMetadata.Beside(sample.Source);
        string? prefix = JsonScalar.AsText(keys.Json["prefix"]);
        return found is not null && (prefix is null || MetadataKeys.IsSameName(prefix, found.Prefix)) ? found : null;
    }

    private static SuppliedCoding ReadCoding(KeyReader keys) =>
        new(
            AreFactors: keys.FlagIfGiven("factors"),
            Divisor: keys.Number("divisor", Allowed.Positive) ?? 1,
            BlankIsZero: keys.ChoiceIfGiven("blank_weights", "error", "zero") == "zero"
        );

    private static NumberedColumns ReadColumns(KeyReader keys, bool needsPrefix)
    {
        if (needsPrefix)
        {
            keys.Require("prefix", "the start of the replicate columns' names, such as \"PWGTP\"");
        }

        if (keys.Json["scale"] is JsonArray { Count: >= 2 and <= MaxReplicates } scales)
        {
            keys.Node("count", scales.Count);
        }

        return new NumberedColumns("replicates.prefix", keys.Text("prefix") ?? "", ReadCount(keys));
    }

    /// <summary>
    /// An assumed scale is not written into the job, or a worker would take it for stated and give no warning.
    /// </summary>
    private void DoWithoutScale(KeyReader keys, SampleSpec sample, bool requiresScale)
    {
        if (requiresScale)
        {
            string beside = WeightsMetadata.PathBeside(sample.Source) is { } path
                ? $", and {Phrase.Printable(Path.GetFileName(path))} is not export's metadata on these columns"
                : "";
            keys.Refuse("scale", $"it is missing{beside}. Every standard error depends on it. {WaysToGiveScale}");
        }
        else if (MetadataBeside is { Center: Centring.FullSample } known && known.Scale.Matches(Scale, tolerance: 0))
        {
            keys.Json["scale"] = Scale.ToJson();
        }
    }
}
