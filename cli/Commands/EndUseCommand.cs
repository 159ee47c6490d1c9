using System.CommandLine;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Appliances;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Series;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Training.EndUse;

namespace LoadProfiles.Cli.Commands;

/// <summary>What <c>train end-use</c> and <c>compare end-use</c> share: the devices' load and its weather.</summary>
internal abstract class EndUseCommand : ResultCommand
{
    private readonly Option<string?> weather,
        stokes,
        weatherYears;
    private readonly Option<string> country;
    private readonly ReadingOptions reading;
    private readonly WeatherOptions realWeather;

    protected EndUseCommand(Terminal terminal, string purpose, string example)
        : base(terminal, "end-use", purpose, example, "Appliance-level measurements. [default: Stokes's model]")
    {
        weather = AddOption<string?>("--weather", "open-meteo|FILE", "The weather at the homes. [default: Bedford, UK]");
        weatherYears = AddOption<string?>(
            "--weather-years",
            "2000-2014",
            "The years of weather to use. [default: those of the measurements; for Stokes's model 2000-2014]"
        );
        country = AddOption("--country", "CODE", "Whose clock and holidays the homes keep.", "UK");
        stokes = AddOption<string?>("--stokes", "DIR", "Coefficient tables to train on in place of Stokes's own.");
        reading = new ReadingOptions(this, SeriesKind.Meter);
        realWeather = new WeatherOptions(this, terminal, "weather-");
        AboutInput.AddRange(reading.All);
    }

    protected EndUseData Read(SampleFiles? samples, DataStore store, IProgress<ProgressStep> progress)
    {
        Refuse("with --sample", samples is null ? [] : [weather, weatherYears, country]);
        realWeather.RefuseIdle(Value(weather));
        if ((samples?.PathOf(SampleKind.Appliances) ?? Value(Input)) is not string measurements)
        {
            StokesTables tables = Value(stokes) is string folder ? StokesTables.Read(folder) : StokesTables.Fetch(store);
            return EndUseData.FromStokes(tables, Station(Value(weather), [.. Enumerable.Range(2000, 15)], store, progress));
        }

        Refuse("with measurements", stokes);
        var file = ApplianceFile.Read(measurements, reading.Read() with { FallbackZone = Country.Parse(Value(country)).Zone });
        return EndUseData.FromMeasurements(
            file,
            Station(samples?.PathOf(SampleKind.Weather) ?? Value(weather), file.Years, store, progress)
        );
    }

    private StationYears Station(string? path, IReadOnlyList<int> standardYears, DataStore store, IProgress<ProgressStep> progress)
    {
        var place = Country.Parse(Value(country));
        IReadOnlyList<int> years = Value(weatherYears) is string given ? Lists.Years(given) : standardYears;
        return path is not null ? StationYears.From(realWeather.Read(path, [place], years, progress), place, years)
            : place.Code == "UK" ? StationYears.FetchBedford(store, years)
            : throw new InputException($"There is no default weather for {place}.", "Give the weather at the homes with --weather.");
    }
}
