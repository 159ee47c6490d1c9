namespace LoadProfiles.Benchmarks;

/// <summary>One row of the results: our figure beside a baseline from the same run.</summary>
internal sealed record Measurement(string Job, string Result, string Baseline, string BaselineResult);
