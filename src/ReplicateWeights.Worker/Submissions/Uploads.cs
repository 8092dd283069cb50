using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using ReplicateWeights.Files.Csv;
using ReplicateWeights.Files.Packing;
using ReplicateWeights.Files.Tables;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs;
using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Preparing;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Postgres;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Worker.Submissions;

/// <summary>The files of submitted jobs, as tables, so that no worker reads its own disk for a submitter.</summary>
internal static class Uploads
{
    /// <summary>
    /// Loads a job's files in the session's transaction, and returns the job's JSON, rewritten to name none.
    /// </summary>
    public static JsonObject MakeSelfContained(Session session, Job job, IRunObserver observer)
    {
        Problems problems = job.NewProblems();
        foreach (Source source in job.Sources.Where(source => source.File is not null))
        {
            if (source.In(problems).Try(() => Load(session, job, source, observer)) is { } table)
            {
                source.ReplaceFileBy(table);
            }
        }

        problems.ThrowIfAny();
        if (job.Json["replicates"] is { } replicates && replicates["hadamard"] is not null)
        {
            string[] rows = MatrixFile.ToSigns(job.Replicates.Matrix!);
            replicates["hadamard"] = new JsonObject { ["rows"] = JsonText.List(rows) };
        }

        return job.Json;
    }

    /// <summary>Keeps every column if it can, for export --columns; otherwise those that the job uses.</summary>
    private static string Load(Session session, Job job, Source source, IRunObserver observer)
    {
        session.Execute($"{UploadTables.TakeTurns}; savepoint upload");
        try
        {
            return LoadWhole(session, source, observer);
        }
        catch (InvalidInputException)
        {
            session.Execute("rollback to savepoint upload");
            return LoadUsed(session, source, UsedColumns(session, job, source), observer);
        }
    }

    private static string LoadWhole(Session session, Source source, IRunObserver observer)
    {
        void LoadInto(string table)
        {
            observer.Begin($"load {source.Name}");
            ITable rows = source.OpenFile(ColumnChoice.All);
            TableImport.Create(session, table, rows, observer);
            ColumnNotes.Record(session, table, rows);
            session.Execute($"analyze {table}; select repweights.share('{table}')");
            Notify(source, rows, observer);
        }

        return UploadTables.Provide(session, NameOf(source, columns: ""), LoadInto, observer);
    }

    private static string LoadUsed(Session session, Source source, ColumnChoice used, IRunObserver observer)
    {
        IEnumerable<string> columns = source.OpenFile(used).Columns.Select(column => column.Name);
        string name = NameOf(source, $"columns={string.Join('\0', columns)}");
        void LoadInto(string table) => Store(session, table, source, source.OpenFile(used), observer);
        return UploadTables.Provide(session, name, LoadInto, observer);
    }

    private static void Store(Session session, string table, Source source, ITable rows, IRunObserver observer)
    {
        List<string> stored = [table];
        if (WideImport.FitsOneTable(rows))
        {
            TableImport.Create(session, table, rows, observer);
        }
        else
        {
            stored = WideImport.Create(session, table, rows, showsPlace: false, observer);
        }

        ColumnNotes.Record(session, table, rows);
        session.Execute($"analyze {Sql.List(stored)}");
        foreach (string relation in stored.Union([table]))
        {
            session.Execute($"select repweights.share('{relation}')");
        }

        Notify(source, rows, observer);
        if (rows.Columns.Count < rows.AllNames.Count)
        {
            observer.Notice(
                $"{source.Name}: not all of its columns can be stored, so only the {rows.Columns.Count} that the job "
                    + "uses were uploaded. To export others, give export --from."
            );
        }
    }

    private static void Notify(Source source, ITable rows, IRunObserver observer)
    {
        foreach (string notice in rows.Notices.Concat(Spellings.NoticesOf(rows.Columns)))
        {
            observer.Notice($"{source.Name}: {notice}");
        }
    }

    private static ColumnChoice UsedColumns(Session session, Job job, Source source)
    {
        if (ReferenceEquals(source, job.Frame?.Source))
        {
            return ColumnNeeds.OfFrame(job.Frame!, [job.Auxiliary]);
        }

        JoinSpec? join = job.Preparation.Joins.FirstOrDefault(one => ReferenceEquals(source, one.Source));
        if (join is null && !ReferenceEquals(source, job.Sample.Source))
        {
            return ColumnChoice.OfControls(source);
        }

        ColumnNeeds needs = job.Needs();
        foreach (ControlSpec control in job.Controls.Where(control => control.Source is { IsGiven: true }))
        {
            needs.Labels(control.Location, [control.Variable, .. CategoriesOf(session, control.Source!)]);
        }

        needs.Labels("imputed", job.Imputations.Inputs);
        ColumnChoice ofSample = job.Preparation.ChoiceFor(needs.OfSample(job.Sample));
        return join?.ChoiceFor(ofSample) ?? ofSample;
    }

    /// <summary>The columns of controls that the sample may need too. Their faults are reported elsewhere.</summary>
    private static IEnumerable<string> CategoriesOf(Session session, Source controls)
    {
        IReadOnlyList<string> AllNames() =>
            controls.Table is { } table
                ? [.. Relation.Named(session, table).Columns.Select(column => column.Name)]
                : controls.OpenFile(ColumnChoice.None).AllNames;
        return new Problems().Try(AllNames)?.Where(ColumnChoice.OfControls(controls).Keeps) ?? [];
    }

    // After its content, so that the same file gives the same job, as an idempotency key requires.
    private static string NameOf(Source source, string columns)
    {
        IEnumerable<string> paths = source.FullPaths.Append(source.Options.LayoutFile).OfType<string>();

        // A part column holds the files' names.
        string parts = source.Options.PartColumn is null
            ? ""
            : string.Join('\0', TablePart.ShortNames(source.FullPaths));
        byte[] identity =
        [
            .. paths.SelectMany(HashOf),
            .. Encoding.UTF8.GetBytes(source.OptionsText + parts + columns),
        ];
        return UploadTables.NameOf(SHA256.HashData(identity));
    }

    private static byte[] HashOf(string path)
    {
        using FileStream file = PackedFile.OpenSeekable(path);
        return SHA256.HashData(file);
    }
}
