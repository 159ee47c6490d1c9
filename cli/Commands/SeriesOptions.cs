using System.CommandLine;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Weather;

namespace LoadProfiles.Cli.Commands;

/// <summary>The options that describe a single measured series. A list of series says the same in its columns.</summary>
internal sealed class SeriesOptions(ToolCommand command)
{
    private readonly Option<string?> country = command.AddOption<string?>("--country", "CODE", "Where the homes of a single series are.");
    private readonly Option<string> weather = command.AddOption("--weather", "typical|FILE", "The weather at the time of a single series.", "typical");
    private readonly Option<Answer> spaceHeating = command.AddChoice<Answer>("--space-heating", "Whether those homes have the country's share of electric space heating.");

    private enum Answer
    {
        Yes,
        No,
    }

    public IEnumerable<Option> All => [country, weather, spaceHeating];

    /// <summary>The user's series, or else the sample, or else the benchmark.</summary>
    public IReadOnlyList<MeasuredLoad> Choose(string? path, SampleFiles? samples, DataStore store)
    {
        if (path is null)
        {
            return samples is null ? SeriesList.Fetch(store) : SeriesList.Read(samples.PathOf(SampleKind.Benchmark));
        }

        command.Refuse("with a list of series, which has a column for it", SeriesList.IsList(path) ? All : []);
        return Read(path, command.Value(weather));
    }

    /// <summary>Reads a list, or a single series of the same homes with other weather.</summary>
    public IReadOnlyList<MeasuredLoad> Read(string path, string weatherPath)
    {
        if (SeriesList.IsList(path))
        {
            return SeriesList.Read(path);
        }

        var place = Country.Parse(command.Value(country) ?? throw (File.Exists(path)
            ? new InputException(path, null, "A single series needs its country.", "Add --country CODE, or give a list of series.")
            : new InputException(path, null, "There is no such file.", "Check the path.")));
        return [MeasuredLoad.Read(path, place) with { Weather = weatherPath == "typical" ? null : WeatherFile.Read(weatherPath), HasSpaceHeating = command.Value(spaceHeating) == Answer.Yes }];
    }
}
