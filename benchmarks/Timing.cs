using System.Diagnostics;

namespace LoadProfiles.Benchmarks;

internal static class Timing
{
    /// <summary>The interpreter that runs the baselines.</summary>
    public static string Python => Environment.GetEnvironmentVariable("PYTHON") ?? "python3";

    public static double MedianSeconds(int runs, Action job)
    {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++)
        {
            long start = Stopwatch.GetTimestamp();
            job();
            seconds[run] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        Array.Sort(seconds);
        return seconds[runs / 2];
    }

    /// <summary>Runs the built tool as a process of its own.</summary>
    public static string RunTool(params string[] arguments) =>
        Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "loadprofiles.dll"), .. arguments]);

    /// <summary>Returns what the program printed, and throws when it fails.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed: {errors.Result}");
    }
}
