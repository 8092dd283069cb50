using ReplicateWeights.Files.Tables;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Memory;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Pipeline.Reading;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Studies;

/// <summary>
/// Reads a job study's frames, each once for all the cases that share it. Only a table needs a database.
/// </summary>
internal sealed class StudyFrames(Func<Database> connect, IRunObserver observer, CancellationToken cancellation)
{
    private readonly HashSet<string> noticed = [];
    private readonly Dictionary<string, IReadOnlyList<string>> headings = [];

    public Dictionary<JobCase, MemoryFrame> Read(IReadOnlyList<JobCase> studied)
    {
        JobCase[] cases =
        [
            .. studied,
            .. studied.SelectMany(planned => planned.Linked).Distinct<JobCase>(ReferenceEqualityComparer.Instance),
        ];
        foreach (JobCase planned in cases)
        {
            LearnControls(planned);
        }

        var frames = new Dictionary<JobCase, MemoryFrame>(ReferenceEqualityComparer.Instance);
        foreach (IGrouping<string, JobCase> sharing in cases.GroupBy(planned => planned.Population.Key))
        {
            MemoryFrame whole = Read(sharing);
            foreach (JobCase planned in sharing)
            {
                frames[planned] = planned.NewProblems().Require(() => RowsThatTheJobKeeps(planned, whole));
            }
        }

        return frames;
    }

    private void LearnControls(JobCase planned)
    {
        if (planned.Job.HasJoins)
        {
            Notice($"the joins of {planned.Job.Name} are not made, so its frame must have their columns.");
        }

        Problems problems = planned.NewProblems();
        foreach (StudiedControl control in planned.Job.Controls)
        {
            problems.Try(() => control.LearnCategories(ColumnsOf));
            if (control.IsEstimated)
            {
                Notice($"{control.Table} is taken from the frame, so the variance of its own totals is not studied.");
            }
        }

        problems.ThrowIfAny();
    }

    private IReadOnlyList<string> ColumnsOf(Source source)
    {
        string key = JsonText.Of(source.Json);
        if (!headings.TryGetValue(key, out IReadOnlyList<string>? names))
        {
            names = From(source, sources => sources.Open(source, ColumnChoice.All).AllNames);
            headings.Add(key, names);
        }

        return names;
    }

    private MemoryFrame Read(IEnumerable<JobCase> sharing)
    {
        JobCase first = sharing.First();
        StudyFrame population = first.Population;
        if (population.Source is not { } source)
        {
            return first.NewProblems().At("population").Require(population.Generate);
        }

        ColumnChoice[] choices =
        [
            ColumnChoice.Of(sharing.SelectMany(planned => planned.Columns)),
            .. sharing.Select(planned => planned.Job.Columns),
        ];
        var columns = new ColumnChoice(name => Array.Exists(choices, choice => choice.Keeps(name)));
        SourceRules rules = first.Job.AsWritten.Sample.Source.Rules;
        return source
            .In(first.NewProblems())
            .Require(() => From(source, sources => population.Read(sources, columns, rules)));
    }

    private T From<T>(Source source, Func<ISources, T> read)
    {
        if (source.Table is not null)
        {
            return Snapshot.Read(connect(), [source], new ReadingTerms(), observer, read, cancellation);
        }

        var files = new MemorySources(new Dictionary<string, ITable>());
        T result = read(files);
        files.Notices.ForEach(Notice);
        return result;
    }

    /// <summary>
    /// The job's <c>sample.where</c> narrows the frame. A condition on a column that only a sample has, such as its
    /// year or its status, cannot.
    /// </summary>
    private MemoryFrame RowsThatTheJobKeeps(JobCase planned, MemoryFrame frame)
    {
        Job job = planned.Job.AsWritten;
        MemoryFrame chosen = Narrowed(frame, job.Sample.Where);
        MemoryFrame derived = chosen.WithDerived(job.Preparation);
        foreach (string column in ColumnChoice.NamesIn(job.Sample.Where).Where(column => !derived.Has(column)))
        {
            Notice($"{frame.Name} has no column {Phrase.Quote(column)}, so sample.where is not applied to it.");
        }

        return derived == chosen ? chosen : Narrowed(derived, job.Sample.Where);
    }

    private static MemoryFrame Narrowed(MemoryFrame frame, Filter? where) =>
        where?.Keeping(condition => frame.Has(condition.Column)) is { Conditions.Count: > 0 } known
            ? frame.Where(known)
            : frame;

    private void Notice(string message)
    {
        if (noticed.Add(message))
        {
            observer.Notice(message);
        }
    }
}
