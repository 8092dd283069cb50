using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ReplicateWeights.Pipeline.Runs;

/// <summary>Takes what each stage of a run did.</summary>
internal interface IAuditTrail
{
    void Event(string stage, double seconds, JsonObject details);

    void Checks(IReadOnlyList<Check> checks);

    /// <summary>Runs a stage, and records its time and a description of its result.</summary>
    T Stage<T>(string stage, Func<T> work, Func<T, JsonObject> describe)
    {
        using Activity? span = Telemetry.Traces.StartActivity(stage);
        long start = Stopwatch.GetTimestamp();
        T result = work();
        JsonObject details = describe(result);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Telemetry.StageSeconds.Record(seconds, new KeyValuePair<string, object?>("stage", stage));
        Event(stage, seconds, details);
        return result;
    }
}

/// <summary>The trail of a rehearsal, which stores nothing in the database.</summary>
internal sealed class MemoryTrail : IAuditTrail
{
    public List<(string Stage, double Seconds, JsonObject Details)> Events { get; } = [];

    public List<Check> AllChecks { get; } = [];

    public void Event(string stage, double seconds, JsonObject details) => Events.Add((stage, seconds, details));

    public void Checks(IReadOnlyList<Check> checks) => AllChecks.AddRange(checks);
}
