namespace ReplicateWeights.Jobs.Tests;

/// <summary>A test on the reference cases, which is skipped where they are absent.</summary>
public sealed class CasesFactAttribute : FactAttribute
{
    public CasesFactAttribute() =>
        Skip = Directory.Exists(Folder) ? null : "The reference cases are absent. Set REPWEIGHTS_REFERENCE.";

    public static string Folder { get; } = Reference.File("../cases/variance");
}
