namespace LoadProfiles.Benchmarks;

/// <summary>What a job took: its time, and for a whole process its peak memory.</summary>
internal sealed record Cost(double Seconds, long Bytes = 0)
{
    /// <summary>The median time and the highest memory of several runs.</summary>
    public static Cost Median(int runs, Func<Cost> job)
    {
        Cost[] costs = [.. Enumerable.Range(0, runs).Select(_ => job()).OrderBy(cost => cost.Seconds)];
        return costs[runs / 2] with { Bytes = costs.Max(cost => cost.Bytes) };
    }

    public string Beside(Cost baseline) => Invariant($"{Seconds:F2} s ({Seconds / baseline.Seconds:F2} times), {Bytes / 1e6:F0} MB");

    public override string ToString() => Invariant($"{Seconds:F2} s, {Bytes / 1e6:F0} MB");
}
