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

    public static (double Seconds, long Bytes) MeasureTool(params string[] arguments) =>
        Measure("dotnet", [Path.Combine(AppContext.BaseDirectory, "loadprofiles.dll"), .. arguments]);

    /// <summary>The median time and the peak memory of three runs of a program.</summary>
    public static (double Seconds, long Bytes) Measure(string program, params string[] arguments)
    {
        long peak = 0;
        double seconds = MedianSeconds(3, () =>
        {
            using Process process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            Task<string[]> output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());

            // The peak can be asked for only while the process lives.
            while (!process.WaitForExit(20))
            {
                peak = Math.Max(peak, PeakBytes(process));
            }

            output.Wait();
            if (process.ExitCode != 0)
            {
                throw new InvalidOperationException($"{program} failed: {output.Result[1]}");
            }
        });
        return (seconds, peak);
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
