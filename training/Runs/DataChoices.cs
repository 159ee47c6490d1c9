namespace LoadProfiles.Training.Runs;

/// <summary>The choices of a run that decide which values its files give, and so what is scored.</summary>
internal static class DataChoices
{
    private const string WeatherPrefix = "--weather-";

    private static readonly HashSet<string> Settings =
    [
        "tariff",
        "zeros_are_missing",
        "least_coverage",
        "outlier_factor",
        "hot_water_share",
        "years",
    ];

    // No setting states these. An option that names a file is not among them, since the file's checksum stands for it.
    private static readonly HashSet<string> Options =
    [
        "--country",
        "--countries",
        "--year",
        "--years",
        "--space-heating",
        "--zone",
        "--stamps",
        "--date-order",
        "--decimal-mark",
        "--encoding",
        "--sheet",
        "--time-column",
        "--value-columns",
        "--meter-column",
        "--channel-column",
        "--unit",
        "--values",
        "--columns-are",
        "--region-column",
        "--temperature-column",
        "--temperature-unit",
        "--radiation-column",
        "--radiation-unit",
    ];

    /// <summary>Each choice with its value, by name.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Of(RunRecord run)
    {
        IReadOnlyList<string> arguments = run.Command?.Arguments ?? [];
        return arguments
            .Zip(arguments.Skip(1), KeyValuePair.Create)
            .Where(option => Covers(option.Key))
            .Concat(run.Settings.Where(setting => Settings.Contains(setting.Key)))
            .OrderBy(choice => choice.Key, StringComparer.Ordinal);
    }

    public static bool Covers(string option) => Options.Contains(option.Replace(WeatherPrefix, "--", StringComparison.Ordinal));
}
