using LoadProfiles.Datasets.Output;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Experiments;

/// <summary>A row of the leaderboard, with the key of its trial for each seed.</summary>
internal sealed record PlannedVariant(string Label, IReadOnlyList<string> Trials);

/// <summary>All that a leaderboard needs beside the trials. Shards store it, so that merging needs neither the file nor the data.</summary>
internal sealed record ExperimentPlan(
    int FormatVersion,
    string Family,
    string Units,
    IReadOnlyList<string> Metrics,
    IReadOnlyList<PlannedVariant> Variants,
    Provenance Provenance,
    string? FileText,
    int Shards = 1
);

/// <summary>One variant with one seed: the errors of each held-out unit, by metric.</summary>
internal sealed record Trial(int FormatVersion, string Label, int Seed, Dictionary<string, UnitErrors[]> Errors);
