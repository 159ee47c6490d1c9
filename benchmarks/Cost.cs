namespace LoadProfiles.Benchmarks;

/// <summary>What a job took: its time, and for a whole process its peak memory.</summary>
internal sealed record Cost(double Seconds, long Bytes = 0)
{
    public static Cost Median(int runs, Func<Cost> job) => Medians(runs, job)[0];

    /// <summary>Each job's median time and highest memory. They take turns, since a shared machine's speed drifts.</summary>
    public static Cost[] Medians(int runs, params Func<Cost>[] jobs)
    {
        Cost[][] rounds = [.. Enumerable.Range(0, runs).Select(_ => Array.ConvertAll(jobs, job => job()))];
        return
        [
            .. jobs.Select((_, job) => new Cost(
                rounds.Select(round => round[job].Seconds).Order().ElementAt(runs / 2),
                rounds.Max(round => round[job].Bytes)
            )),
        ];
    }

    public string Beside(Cost baseline) => Invariant($"{Seconds:F2} s ({Seconds / baseline.Seconds:F2} times), {Bytes / 1e6:F0} MB");

    public override string ToString() => Invariant($"{Seconds:F2} s, {Bytes / 1e6:F0} MB");
}
