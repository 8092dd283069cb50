using System.Text.Json.Nodes;
using ReplicateWeights.Estimation;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Keys;
using ReplicateWeights.Jobs.Sources;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>
/// A job as a study runs it: with tables in memory in place of its sample, controls and frame. What a study needs to
/// know of its steps is read from their keys, which are the released contract.
/// </summary>
internal sealed class StudiedJob
{
    public const string SampleTable = "sample";
    public const string FrameTable = "frame";

    private readonly string path;

    /// <param name="json">The job, which is changed.</param>
    /// <param name="path">Its file.</param>
    /// <param name="categories">The study's <c>[controls]</c>.</param>
    /// <param name="isLinked">Whether it is in one of the study's <c>[[linked]]</c> tables.</param>
    public StudiedJob(JsonObject json, string path, KeyReader? categories, bool isLinked = false)
    {
        this.path = path;
        Json = json;
        json["name"] ??= "job";
        RefuseGivenWeights();
        RequireLinks(isLinked);
        HasJoins = json.Remove("join");

        var keys = new KeyReader(json, new Problems(), "");
        if (keys.Table("sample") is { } sample)
        {
            PutInMemory(sample, SampleTable, alias: "the sample");
        }

        if (keys.Table("frame") is { } frame)
        {
            PutInMemory(frame, FrameTable, alias: "the frame");
            frame.Json.Remove("where");
        }

        RequireControlsKeys(keys);
        Controls = StudiedControl.ReadAll(keys.Tables("adjust"), Path.GetDirectoryName(path)!, categories);
        AsWritten = JobOf(json);
        Statuses = StudiedStatuses.ReadAll(keys.Tables("adjust"), AsWritten.Adjustments);
    }

    /// <summary>With its defaults filled in.</summary>
    public JsonObject Json { get; }

    /// <summary>Its keys, before a study has put in what it takes from the frame. It is never run.</summary>
    public Job AsWritten { get; }

    /// <summary>They are left out, since the frame must have their columns.</summary>
    public bool HasJoins { get; }

    public string Name => AsWritten.Name;

    public IReadOnlyList<StudiedControl> Controls { get; }

    public IReadOnlyList<StudiedStatuses> Statuses { get; }

    /// <summary>Whether PSUs, which <c>[replicates]</c> names, are drawn before the units of <c>[sample]</c>.</summary>
    public bool DrawsPsusFirst => AsWritten.Replicates.Method == "sdr-brr";

    public double Level => JsonScalar.AsNumber(Json["precision"]?["confidence"]) ?? AcsConventions.Confidence.Level;

    /// <summary>The columns that it would read from a frame, with those that its controls total.</summary>
    public ColumnChoice Columns
    {
        get
        {
            ColumnChoice own = AsWritten.Preparation.ChoiceFor(AsWritten.Needs().OfSample(AsWritten.Sample));
            var others = ColumnChoice.Of([
                .. Controls.SelectMany(control => control.Columns),
                .. AsWritten.Sample.Stages.SelectMany(stage => stage.Order),
                .. AsWritten.Frame?.Order ?? [],
            ]);
            return new ColumnChoice(name => own.Keeps(name) || others.Keeps(name));
        }
    }

    /// <summary>A reader of keys that have been checked already.</summary>
    public static KeyReader KeysOf(JsonObject json) => new(json, new Problems(), "");

    /// <summary>Reads the keys of this job, or of a changed copy.</summary>
    public Job JobOf(JsonObject json)
    {
        Problems problems = new Problems().At(Phrase.Printable(Path.GetFileName(path)));
        var job = new Job(json, path, problems);
        problems.ThrowIfAny();
        return job;
    }

    private void PutInMemory(KeyReader keys, string table, string alias)
    {
        Source.Read(keys, Path.GetDirectoryName(path)).ReplaceFileBy(table);
        keys.Json["loaded_from"] = alias;
    }

    /// <summary>They are about to be replaced, so a slip in one would otherwise pass unseen.</summary>
    private void RequireControlsKeys(KeyReader job)
    {
        JsonObject copy = job.Json.DeepClone().AsObject();
        foreach (KeyReader control in KeysOf(copy).Tables("adjust").SelectMany(step => step.Tables("controls")))
        {
            // In a study, a set of controls need name no source.
            if (!control.Has("file") && !control.Has("step"))
            {
                control.Json["table"] ??= control.Location;
            }
        }

        JobOf(copy);
    }

    private void RequireLinks(bool isLinked)
    {
        bool hasLinkedReplicates = JsonScalar.AsText((Json["replicates"] as JsonObject)?["method"]) == "linked";
        if (hasLinkedReplicates != isLinked)
        {
            throw new InvalidInputException(
                "a job with linked replicates is studied with the one that it is linked to. "
                    + "Give that as the study's job, and each linked job, and no other, in a [[linked]] table with its frame."
            );
        }
    }

    private void RefuseGivenWeights()
    {
        if (Json.ContainsKey("weights_from"))
        {
            throw new InvalidInputException(
                "a job with weights_from cannot be studied, since it does not say how its weights are made. "
                    + "Study the job that makes them, with these estimates added."
            );
        }

        if (JsonScalar.AsText((Json["replicates"] as JsonObject)?["method"]) == "supplied")
        {
            throw new InvalidInputException(
                "a job with supplied weights cannot be studied, since they cannot be made again for another sample. "
                    + "Give it the method and the adjustments that made them."
            );
        }

        if (Json.ContainsKey("imputed") || (Json["replicates"] as JsonObject)?.ContainsKey("coordinate_with") == true)
        {
            throw new InvalidInputException(
                "a study draws one sample at a time, and imputes nothing. Leave out coordinate_with and [[imputed]]."
            );
        }

        if ((Json["sample"] as JsonObject)?.ContainsKey("subsample") == true)
        {
            throw new InvalidInputException(
                "a job with sample.subsample cannot be studied, since each list is drawn from one start. "
                    + "Leave it out, or compare starts in a study without a job."
            );
        }
    }
}
