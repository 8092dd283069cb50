using System.Text.Json.Nodes;
using ReplicateWeights.Jobs.Keys;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>One job, population and size of a job study, as its keys describe them once its variants are in.</summary>
internal sealed record JobCase(StudiedJob Job, StudyFrame Population, IReadOnlyList<DrawSpec> Stages)
{
    private const int SampleLimit = 1_000_000;

    public required IReadOnlyList<string> Variants { get; init; }

    /// <summary>Its variants, and its population and size where the study has several.</summary>
    public required string Title { get; init; }

    /// <summary>Where its problems are reported.</summary>
    public required string Location { get; init; }

    public required long Seed { get; init; }

    public required int Samples { get; init; }

    /// <summary>Up to this many, the samples are doubled while a cell's verdict is unclear.</summary>
    public required int MostSamples { get; init; }

    public required IReadOnlyList<ResponseSpec> Responses { get; init; }

    /// <summary>The jobs that start from its weights, or from each other's. They have no stages of their own.</summary>
    public IReadOnlyList<JobCase> Linked { get; init; } = [];

    /// <summary>The frame's columns that the study's own keys name.</summary>
    public IEnumerable<string?> Columns =>
        [.. Stages.SelectMany(stage => stage.Columns), .. Responses.SelectMany(response => response.Columns)];

    /// <summary>One for each population and size.</summary>
    public static List<JobCase> ReadAll(
        KeyReader keys,
        string folder,
        string jobPath,
        IReadOnlyList<string> variants,
        string location
    )
    {
        long seed = keys.Seed();
        int samples = keys.Integer("samples", 2, SampleLimit, 1000);
        int mostSamples = Math.Max(samples, keys.Integer("most_samples", 2, SampleLimit) ?? samples);
        JsonObject jobJson = keys.Table("job")?.Json ?? [];
        KeyReader? controls = keys.Table("controls");
        StudiedJob job = keys.Problems.Require(() => new StudiedJob(jobJson, jobPath, controls));
        List<StudyFrame> populations = StudyFrame.ReadAll(keys, folder, seed);
        List<DrawSpec> designed = DrawSpec.AllOf(job);
        List<DrawSpec> firstStages = designed[0].ReadFirst(keys);
        List<DrawSpec> laterStages = DrawSpec.ReadLater(keys, designed);
        List<ResponseSpec> responses = ResponseSpec.ReadAll(keys, job, designed[0].Cluster);
        List<JobCase> linked = [.. keys.Tables("linked").Select(later => ReadLinked(later, folder, seed, location))];
        RefuseKeysOfOtherStudies(keys);
        keys.Finish();
        keys.Problems.ThrowIfAny();

        JobCase CaseOf(StudyFrame population, DrawSpec first)
        {
            List<string> title = [.. variants];
            title.AddRange(populations.Count > 1 ? [population.Name] : []);
            title.AddRange(firstStages.Count > 1 ? [$"n = {first.Size}"] : []);
            return new JobCase(job, population, [first.On(population), .. laterStages])
            {
                Variants = variants,
                Title = title.Count > 0 ? string.Join(", ", title) : $"{job.Name} on {population.Name}",
                Location = location,
                Seed = seed,
                Samples = samples,
                MostSamples = mostSamples,
                Responses = responses,
                Linked = linked,
            };
        }

        return [.. populations.SelectMany(population => firstStages.Select(first => CaseOf(population, first)))];
    }

    public Problems NewProblems() => new Problems().At(Location);

    private static JobCase ReadLinked(KeyReader keys, string folder, long seed, string location)
    {
        string file = keys.RequiredText("job", "the file of a job with linked replicates");
        keys.Problems.ThrowIfAny();
        StudyFile read = keys.Problems.Require(() =>
            StudyFile.Read(Path.GetFullPath(file, folder), SilentObserver.Instance)
        );
        StudiedJob job = keys.Problems.Require(() =>
            new StudiedJob(read.Json, read.FullPath, keys.Table("controls"), isLinked: true)
        );
        List<StudyFrame> frames = StudyFrame.ReadAll(keys, folder, seed);
        if (frames.Count > 1)
        {
            keys.Problems.Add("a linked job has one frame. Keep one.");
        }

        List<ResponseSpec> responses = ResponseSpec.ReadAll(keys, job, firstClusters: []);
        keys.Finish();
        keys.Problems.ThrowIfAny();
        return new JobCase(job, frames[0], Stages: [])
        {
            Variants = [],
            Title = job.Name,
            Location = $"{location}, {keys.Location}",
            Seed = seed,
            Samples = 0,
            MostSamples = 0,
            Responses = responses,
        };
    }

    private static void RefuseKeysOfOtherStudies(KeyReader keys)
    {
        if (keys.Node("confidence") is not null)
        {
            keys.Refuse("confidence", "the intervals are the job's own. Set it in the job's [precision].");
        }

        if (keys.Node("estimator") is not null)
        {
            keys.Refuse("estimator", "the variances are the job's own. To compare methods, use [[variant]] tables.");
        }
    }
}
