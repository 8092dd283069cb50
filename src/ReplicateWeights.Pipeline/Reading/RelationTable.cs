using ReplicateWeights.Files.Tables;
using ReplicateWeights.Files.Text;
using ReplicateWeights.Jobs.Sources;
using ReplicateWeights.Postgres;
using ReplicateWeights.Postgres.Catalogue;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Reading;

/// <summary>A source that is a table or view in a snapshot, and the SQL for what a job asks of it.</summary>
internal sealed class RelationTable(Snapshot snapshot, string name, Relation relation)
    : SourceTable(name, [.. relation.Columns.Select(column => Describe(column, snapshot.Terms))])
{
    private readonly Dictionary<string, RelationColumn> columnsByName = relation.Columns.ToDictionary(column =>
        column.Name
    );

    /// <summary>What sorts its rows as they were in the file that it was loaded from just now, if any.</summary>
    public string? OwnOrderSql { get; init; }

    public override bool IsKnownPlain => snapshot.Terms.IsKnownPlain;

    public override ISet<string> Corrections => snapshot.Terms.Applied;

    private SpellingSql Spellings => field ??= new SpellingSql(snapshot.Session, this);

    public RelationColumn this[SourceColumn column] => columnsByName[column.Name];

    public override IRowScan Scan(RowFilter filter, int maxRows) =>
        new RelationScan(snapshot, this, FromSql(filter), maxRows);

    public override WorkingCopy Copy(
        IReadOnlyList<SourceColumn> copied,
        RowFilter rows,
        IReadOnlyList<SourceColumn> order
    ) => RelationCopy.Of(snapshot, this, copied, rows, order);

    public override void UnifySpellings(IReadOnlyList<SourceColumn> compared, RowFilter rows) =>
        Spellings.Unify([.. compared.Select(column => this[column])], FromSql(rows));

    public override bool IsRespelt(SourceColumn column) => Spellings.IsRespelt(this[column]);

    public override List<string> FirstValues(SourceColumn column, RowFilter rows, int most) =>
        Texts($"{ValuesSql(column, rows)} limit {most}");

    public override List<string> DistinctValues(SourceColumn column, RowFilter rows, int most) =>
        Texts(
            $"select value from ({ValuesSql(column, rows)}) as rows "
                + $"group by value order by {this[column].ByCodePoint("value")} limit {most}"
        );

    public override bool AllMatch(SourceColumn column, RowFilter rows, string pattern)
    {
        string query = $"select not exists (select from ({ValuesSql(column, rows)}) as rows where value !~ @pattern)";
        return Guard(() => snapshot.Session.Scalar<bool>(query, new { pattern }));
    }

    /// <summary>Runs statements on it, as <see cref="Snapshot.Guard"/> does, under its source's rules.</summary>
    public T Guard<T>(Func<T> read) =>
        snapshot.Guard(read, refusesRowSecurity: !Rules.AcceptsRowSecurity && !snapshot.Terms.IsUncorrected);

    /// <summary>Every row and column, as a file would hold them.</summary>
    public ITable AllRows(RowOrder order, IRunObserver observer)
    {
        Selected[] columns = CopyOut(Columns);
        return new QueryTable(snapshot.Session, columns, $"{FromSql(RowFilter.EveryRow)} {OrderSql(order)}", observer);
    }

    /// <summary>Columns as a file would hold them, with a warning of what that file will not show.</summary>
    public Selected[] CopyOut(IEnumerable<SourceColumn> columns)
    {
        Selected[] selected = [.. columns.Select(column => Selected.Of(this[column]))];
        TableColumn[] copies = Array.ConvertAll(selected, item => item.Column);
        IEnumerable<string> merged = Files.Tables.Spellings.NoticesOf(copies);
        foreach (string notice in merged.Concat(NumbersInText.NoticesOf(copies, lostIn: "the new file")))
        {
            snapshot.Notice($"{Name}: {notice}");
        }

        return selected;
    }

    public bool IsUniqueInFirstRows(SourceColumn column)
    {
        string firstRows = $"select {this[column].TextSql} as value {FromSql(RowFilter.EveryRow)} limit 100000";
        string query = $"select count(distinct value) = count(*) from ({firstRows}) as first_rows";
        return snapshot.Guard(() => snapshot.Session.Scalar<bool>(query));
    }

    public string FromSql(RowFilter filter) => $"from {relation.QuotedName} as source where {ConditionSql(filter)}";

    public string ConditionSql(RowFilter filter) => new FilterSql(snapshot, this).Of(filter);

    public string TextSql(SourceColumn column) => Spellings.TextOf(column);

    public string OrderSql(RowOrder order)
    {
        List<string> keys =
        [
            .. order.Columns.Select(column => order.IsOfIds ? this[column].IdOrderSql : OrderSql(column)),
        ];
        if (order.BreaksTies)
        {
            keys.Add(OwnOrderSql ?? WholeRowSql());
        }

        return $"order by {Sql.List(keys)}";
    }

    public string ValueSql(Field field)
    {
        RelationColumn column = this[field.Column];
        return field.Form switch
        {
            FieldForm.Integer => column.Kind == ColumnKind.Integer ? column.Sql : $"{column.Sql}::integer",
            FieldForm.Double when column.Kind == ColumnKind.Single && field.Column.IsAsWritten =>
                $"{column.Sql}::text::float8",
            FieldForm.Double => column.Kind == ColumnKind.Double ? column.Sql : $"{column.Sql}::float8",
            FieldForm.Text => TextSql(field.Column),
            _ => column.StoredSql,
        };
    }

    private static SourceColumn Describe(RelationColumn column, ReadingTerms terms)
    {
        ValueKind kind = column.Kind switch
        {
            ColumnKind.Integer => ValueKind.Integer,
            ColumnKind.Double => ValueKind.Double,
            ColumnKind.Single or ColumnKind.Decimal => ValueKind.Decimal,
            ColumnKind.Boolean => ValueKind.Boolean,
            ColumnKind.Text => ValueKind.Text,
            _ => column.IsDate ? ValueKind.Date : ValueKind.Other,
        };
        return new SourceColumn(column.Name, kind, column.StoredType)
        {
            HasOwnEquality = column.HasOwnEquality && !terms.IsUncorrected,
            MergedSpellings = column.MergedSpellings,
            DecimalMark = column.DecimalMark,
        };
    }

    // Text sorts by code point, whatever the collation.
    private string OrderSql(SourceColumn column) =>
        column.Kind == ValueKind.Text ? this[column].ByCodePoint(TextSql(column)) : this[column].Sql;

    private string WholeRowSql()
    {
        IEnumerable<string> values = relation.Columns.Select(column =>
            column.NeedsStandardText ? column.TextSql : column.Sql
        );
        return relation.Columns[0].ByCodePoint($"row({Sql.List(values)})::text");
    }

    private string ValuesSql(SourceColumn column, RowFilter rows) =>
        $"select {TextSql(column)} collate \"C\" as value {FromSql(rows)} and {this[column].Sql} is not null";

    private List<string> Texts(string query) => Guard(() => snapshot.Session.Query<string>(query));
}
