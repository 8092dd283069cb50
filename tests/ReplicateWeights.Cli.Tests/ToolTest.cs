namespace ReplicateWeights.Cli.Tests;

/// <summary>A test that drives repweights against its own database.</summary>
public abstract class ToolTest(TestServer server) : DatabaseTest(server)
{
    private protected Tool Repweights => new(Files.Folder, ("REPWEIGHTS_DB", Connection), ("LC_ALL", "C.UTF-8"));
}
