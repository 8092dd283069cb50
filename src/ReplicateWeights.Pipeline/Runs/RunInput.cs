using System.Text.Json.Nodes;
using ReplicateWeights.Pipeline.Adjustments;
using ReplicateWeights.Pipeline.Jobs;
using ReplicateWeights.Pipeline.Postgres;
using ReplicateWeights.Pipeline.Replicates;
using ReplicateWeights.Pipeline.Samples;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>Everything that a job reads, from one snapshot, and its digest.</summary>
internal sealed record RunInput(Job Job, Sample Sample, IReadOnlyDictionary<ControlSpec, ControlTable> Controls, string Sha256, IReadOnlyList<string> Notices)
{
    /// <summary>Throws with all that is wrong, including what <paramref name="problems"/> already holds.</summary>
    public static RunInput Read(Database database, Job job, Problems problems, IRunObserver observer, CancellationToken cancellation)
    {
        using var snapshot = new Snapshot(database, observer, cancellation);
        ColumnNeeds needs = job.Needs();

        // Controls come first, because their columns say which of the sample's are needed.
        List<ControlTable> controls = [.. job.Adjustments.SelectMany(step => step.Controls).Where(spec => spec.Source.IsGiven).Select(spec => spec.Read(snapshot, problems)).OfType<ControlTable>()];
        controls.ForEach(table => table.Declare(needs));
        Sample? sample = snapshot.Read(
            job.Sample.Source, problems, relation => new SampleReader(snapshot.Session, relation, job.Sample, problems).Read(needs, snapshot.Digest, observer));
        problems.ThrowIfAny();
        if (job.Replicates is EarlierRunSpec earlier)
        {
            sample!.EarlierWeights = problems.At("weights_from").Require(() => EarlierWeights.Read(snapshot, earlier.Run, sample.Ids, observer));
        }

        return new RunInput(job, sample!, controls.ToDictionary(table => table.Spec), Convert.ToHexStringLower(snapshot.Digest.GetHashAndReset()), snapshot.Notices);
    }

    public JsonObject Describe() => new()
    {
        ["source"] = Job.Sample.Source.Name,
        ["rows"] = Sample.RowCount,
        ["input_sha256"] = Sha256,
        ["notices"] = JsonText.List(Notices),
    };
}
