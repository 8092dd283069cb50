using System.Text.Json.Nodes;
using ReplicateWeights.Pipeline.Jobs;
using ReplicateWeights.Pipeline.Postgres;
using ReplicateWeights.Pipeline.Samples;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>Everything that a job reads, from one snapshot, and its digest.</summary>
internal sealed record RunInput(Job Job, Sample Sample, string Sha256, IReadOnlyList<string> Notices)
{
    /// <summary>Throws with all that is wrong, including what <paramref name="problems"/> already holds.</summary>
    public static RunInput Read(Database database, Job job, Problems problems, IRunObserver observer, CancellationToken cancellation)
    {
        using var snapshot = new Snapshot(database, observer, cancellation);
        Sample? sample = snapshot.Read(
            job.Sample.Source, problems, relation => new SampleReader(snapshot.Session, relation, job.Sample, problems).Read(job.Needs(), snapshot.Digest, observer));
        problems.ThrowIfAny();
        return new RunInput(job, sample!, Convert.ToHexStringLower(snapshot.Digest.GetHashAndReset()), snapshot.Notices);
    }

    public JsonObject Describe() => new()
    {
        ["source"] = Job.Sample.Source.Name,
        ["rows"] = Sample.RowCount,
        ["input_sha256"] = Sha256,
        ["notices"] = JsonText.List(Notices),
    };
}
