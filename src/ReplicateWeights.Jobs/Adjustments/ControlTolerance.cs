using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Jobs.Adjustments;

/// <summary>How closely a job's weights meet their controls.</summary>
internal static class ControlTolerance
{
    /// <summary>
    /// Null if they have none. It is read from the JSON, which is all that is left of an earlier run's job.
    /// </summary>
    public static double? Of(JsonNode job)
    {
        JsonNode?[] steps = job["adjust"] is JsonArray list ? [.. list] : [job["adjust"]];
        double? loosest = steps.Where(HasControls).Max(step => JsonScalar.AsNumber(step!["tolerance"]));

        // Weights that were made elsewhere may meet controls that we are not told of.
        bool isBorrowed = MethodOf(job["replicates"]) is "supplied" or "linked";
        return loosest ?? (isBorrowed ? 0 : null);
    }

    private static bool HasControls(JsonNode? step) => MethodOf(step) is "poststratify" or "rake" or "calibrate";

    private static string? MethodOf(JsonNode? table) => JsonScalar.AsText(table?["method"]);
}
