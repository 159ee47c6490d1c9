using System.Diagnostics;
using System.Text.RegularExpressions;
using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests;

/// <summary>Runs the docs' commands as they are written, in an empty folder.</summary>
public class DocsTests
{
    private const string DataVariable = "$LOADPROFILES_DATA";

    [Theory]
    [InlineData("export.md")]
    [InlineData("retraining.md")]
    public void The_examples_run_offline(string page) =>
        RunAll(Commands(page).Where(command => !command.Contains(DataVariable, StringComparison.Ordinal)));

    [RealDataFact]
    public void The_examples_on_real_data_run() =>
        RunAll(Commands("retraining.md").Where(command => command.Contains(DataVariable, StringComparison.Ordinal)));

    private static IEnumerable<string> Commands(string page) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", page))
            .Replace("\\\n", "", StringComparison.Ordinal)
            .Split('\n')
            .Where(line => line.StartsWith("loadprofiles ", StringComparison.Ordinal));

    private static void RunAll(IEnumerable<string> commands)
    {
        using var work = new Workspace();
        Assert.NotEmpty(commands);
        foreach (string command in commands)
        {
            IEnumerable<string> arguments = Regex
                .Split(command, " +")
                .Skip(1)
                .Select(word => word.Replace(DataVariable, Path.GetFullPath(RealData.Folder ?? "."), StringComparison.Ordinal));
            var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "loadprofiles.dll"), .. arguments])
            {
                WorkingDirectory = work.Root,
                RedirectStandardError = true,
                RedirectStandardOutput = true,
                Environment = { ["LOADPROFILES_DATA"] = "" },
            };
            work.Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);

            using Process process = Process.Start(start)!;
            process.BeginOutputReadLine();
            string errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode == 0, $"{command}\n{errors}");
        }
    }
}
