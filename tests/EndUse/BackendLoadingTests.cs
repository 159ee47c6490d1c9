using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.EndUse;

/// <summary>What a user without a working torch back end is told. With one, the tests in Torch/ take over.</summary>
public sealed class BackendLoadingTests : IDisposable
{
    private readonly Workspace work = new();

    [Fact]
    public void Without_torch_the_message_says_how_to_install_it()
    {
        Train("torch").Refused("is not installed.", "dotnet publish torch", "LOADPROFILES_TORCH");
        Assert.False(Directory.Exists(work["out"]));
    }

    [Fact]
    public void A_folder_without_the_back_end_is_named()
    {
        work.Variables["LOADPROFILES_TORCH"] = work["elsewhere"];
        Train("torch").Refused($"not installed in {work["elsewhere"]}", "LoadProfiles.Torch.dll");
    }

    [Fact]
    public void A_damaged_back_end_is_named()
    {
        work.Variables["LOADPROFILES_TORCH"] = work.Root;
        string path = work.Write("LoadProfiles.Torch.dll", "a download that broke off");
        Train("torch").Refused(path, "is damaged");
    }

    [Fact]
    public void A_back_end_of_another_version_is_refused()
    {
        work.Variables["LOADPROFILES_TORCH"] = work.Root;
        File.Copy(typeof(object).Assembly.Location, work["LoadProfiles.Torch.dll"]);
        Train("torch").Refused("is of version 10.0.0", $"this program of {Datasets.Output.Provenance.ProgramVersion}");
    }

    [Fact]
    public void An_unknown_back_end_lists_the_known_ones() => Train("jax").Refused("'jax'", "managed or torch");

    public void Dispose() => work.Dispose();

    private ToolRun Train(string backend) => work.Run("train", "end-use", "--sample", "--backend", backend, "--out", work["out"]);
}
