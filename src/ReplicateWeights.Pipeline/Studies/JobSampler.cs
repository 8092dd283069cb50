using System.Text.Json.Nodes;
using ReplicateWeights.Computing;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Simulation;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>The rows of a frame that are in a sample, and what the job reads of them.</summary>
internal sealed record DrawnSample(int[] Rows, Func<JobInput> Read);

/// <summary>Draws one sample of a frame after another, by a job's design. Threads may share it.</summary>
internal sealed class JobSampler
{
    private readonly long seed;
    private readonly StagedDesign design;
    private readonly SelectionColumns selection;

    public JobSampler(JobCase planned, MemoryFrame frame)
    {
        seed = planned.Seed;
        Problems problems = planned.NewProblems();
        List<FrameStage> stages = [.. planned.Stages.Select((_, index) => StageOf(index, planned, frame, problems))];
        design = new StagedDesign(stages.ConvertAll(stage => stage.Stage));
        RequireEnoughUnits(planned.Stages[0], frame, problems);

        JsonObject json = planned.Job.Json.DeepClone().AsObject();
        selection = new SelectionColumns(json, frame, stages, planned.Job.DrawsPsusFirst);
        Inputs = new JobInputs(planned, frame, json, selection.Names);
    }

    public JobInputs Inputs { get; }

    /// <summary>A sample, which depends on the study's seed and this number alone.</summary>
    public DrawnSample Draw(int number)
    {
        long responseSeed = (long)SeededHash.Of(~seed, number);
        List<DrawnRow> drawn = design.Draw(new SeededRandom(seed, number));
        bool Keeps(int index) => Inputs.Keeps(drawn[index].Row, responseSeed);
        int[] rows = [.. Enumerable.Range(0, drawn.Count).Where(Keeps).Select(index => drawn[index].Row)];
        return new DrawnSample(rows, () => Inputs.Read(rows, responseSeed, selection.Of(drawn, Keeps)));
    }

    private static FrameStage StageOf(int index, JobCase planned, MemoryFrame frame, Problems problems)
    {
        DrawSpec stage = planned.Stages[index];
        Problems here = stage.Location.Length == 0 ? problems : problems.At(stage.Location);
        return here.Require(() =>
            new FrameStage(stage, planned.Stages.Take(index), frame, planned.Job.AsWritten.Sample)
        );
    }

    private void RequireEnoughUnits(DrawSpec first, MemoryFrame frame, Problems problems)
    {
        if (first.Size > design.FirstStageUnits)
        {
            string units = Phrase.Count(design.FirstStageUnits, first.Cluster.Count == 0 ? "row" : "cluster");
            problems.At("sizes").Add($"{first.Size} cannot be drawn from the {units} of {frame.Name}. Give fewer.");
            problems.ThrowIfAny();
        }
    }
}
