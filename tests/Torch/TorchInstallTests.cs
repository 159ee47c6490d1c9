using System.Diagnostics;
using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.Torch;

/// <summary>Runs the tool as a process, since a process loads libtorch and sizes its threads only once.</summary>
public sealed class TorchInstallTests : IDisposable
{
    private readonly Workspace work = new();

    internal static string Installed => Path.GetFullPath(Environment.GetEnvironmentVariable("LOADPROFILES_TORCH")!);

    [Fact]
    public void A_wide_network_gets_the_same_bytes_whatever_the_threads()
    {
        string[] Files(string threads)
        {
            work.Variables["CUDA_VISIBLE_DEVICES"] = "";
            work.Variables["DOTNET_PROCESSOR_COUNT"] = work.Variables["OMP_NUM_THREADS"] = work.Variables["MKL_NUM_THREADS"] = threads;
            Train("--layers", "128,128", "--batch-size", "2000", "--epochs", "1").Succeeded();
            return work.Snapshot("out");
        }

        Assert.Equal(Files("1"), Files("4"));
    }

    [Theory]
    [InlineData("libtorch_cpu.so", "libtorch is not installed: libtorch_cpu.so is missing")]
    [InlineData("libc10.so", "cannot load it: libc10.so: cannot open shared object file")]
    [InlineData("TorchSharp.dll", "is damaged: Could not load file or assembly 'TorchSharp")]
    public void A_missing_file_is_named(string file, string cause)
    {
        InstallWithout(file);
        Train().Refused(cause);
    }

    [Fact]
    public void A_damaged_library_is_named()
    {
        InstallWithout("libtorch_cpu.so");
        work.Write("torch/libtorch_cpu.so", "a download that broke off");
        Train().Refused("cannot load it", "libtorch_cpu.so: file too short");
    }

    public void Dispose() => work.Dispose();

    private void InstallWithout(string file)
    {
        string folder = work.Variables["LOADPROFILES_TORCH"] = Directory.CreateDirectory(work["torch"]).FullName;
        foreach (string path in Directory.GetFiles(Installed).Where(path => Path.GetFileName(path) != file))
        {
            // .NET follows a link to an assembly, and would then look beside the original.
            string target = Path.Combine(folder, Path.GetFileName(path));
            if (Path.GetExtension(path) == ".dll")
            {
                File.Copy(path, target);
            }
            else
            {
                File.CreateSymbolicLink(target, path);
            }
        }
    }

    private ToolRun Train(params string[] options)
    {
        string[] arguments = ["train", "end-use", "--sample", "--backend", "torch", "--out", "out", .. options];
        work.Variables.TryAdd("LOADPROFILES_TORCH", Installed);
        using Process process = Process.Start(work.AsProcess(arguments))!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return new ToolRun(process.ExitCode, output.Result, errors);
    }
}
