namespace ReplicateWeights.Jobs.Formulas;

/// <summary>A part of a formula. Its place is its first character's, from 0.</summary>
internal abstract record Term(int Place);

/// <summary>NaN is <c>null</c>.</summary>
internal sealed record NumberTerm(int Place, double Value) : Term(Place);

internal sealed record TextTerm(int Place, string Text) : Term(Place);

internal sealed record ColumnTerm(int Place, string Name) : Term(Place);

/// <summary>A function or an operator, at the place of its name or sign.</summary>
internal sealed record CallTerm(int Place, string Name, IReadOnlyList<Term> Arguments) : Term(Place);
