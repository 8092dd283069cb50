namespace ReplicateWeights.Jobs.Keys;

/// <summary>
/// An earlier run as a job names it: by its number, or by its job and the releases to go back from the last.
/// </summary>
internal sealed record RunName(string Name, int Back = 0)
{
    private const int MostBack = 1000;

    /// <summary>Null if the table has no <c>run</c>.</summary>
    public static RunName? Read(KeyReader keys)
    {
        string? name = keys.Value("run")?.Text;
        int? back = keys.Integer("back", 0, MostBack);
        if (back is not null && (name is null || long.TryParse(name, out _)))
        {
            keys.Refuse("back", "it counts a job's releases. Give that job's name as run.");
        }

        return name is null ? null : new RunName(name, back ?? 0);
    }

    public override string ToString() => Back == 0 ? Name : $"{Name}, {Back} back";
}
