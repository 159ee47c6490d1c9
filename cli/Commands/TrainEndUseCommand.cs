using System.CommandLine;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Appliances;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Series;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Training;
using LoadProfiles.Training.EndUse;
using LoadProfiles.Training.Networks;

namespace LoadProfiles.Cli.Commands;

internal sealed class TrainEndUseCommand : ResultCommand
{
    private static readonly NetworkSettings Paper = new();

    private readonly Option<string?> weather,
        stokes,
        weatherYears;
    private readonly Option<string> country,
        layers;
    private readonly Option<bool> writeStokes;
    private readonly Option<double> l2,
        learningRate;
    private readonly Option<int> epochs,
        batchSize,
        seed;
    private readonly ReadingOptions reading;
    private readonly WeatherOptions realWeather;

    public TrainEndUseCommand(Terminal terminal)
        : base(
            terminal,
            "end-use",
            "Trains the six device networks, on Stokes's model or on your measurements.",
            "train end-use --input appliances.csv --weather weather.csv --country UK --out my-networks",
            "Appliance-level measurements. [default: Stokes's model]"
        )
    {
        weather = AddOption<string?>("--weather", "open-meteo|FILE", "The weather at the homes. [default: Bedford, UK]");
        weatherYears = AddOption<string?>(
            "--weather-years",
            "2000-2014",
            "The years of weather to use. [default: those of the measurements; for Stokes's model 2000-2014]"
        );
        country = AddOption("--country", "CODE", "Whose clock and holidays the homes keep.", "UK");
        stokes = AddOption<string?>("--stokes", "DIR", "Coefficient tables to train on in place of Stokes's own.");
        writeStokes = AddFlag("--write-stokes", "Also fit coefficient tables in Stokes's form to the measurements.");
        layers = AddOption("--layers", "N,N", "The units in each hidden layer.", string.Join(',', Paper.HiddenLayers));
        l2 = AddOption("--l2", "X", "The penalty on squared weights.", Paper.L2);
        epochs = AddOption("--epochs", "N", "Passes over the training hours.", Paper.Epochs);
        batchSize = AddOption("--batch-size", "N", "Hours per step.", Paper.BatchSize);
        learningRate = AddOption("--learning-rate", "X", "Adam's step size.", Paper.LearningRate);
        seed = AddSeed("the split and the weights");
        reading = new ReadingOptions(this, SeriesKind.Meter);
        realWeather = new WeatherOptions(this, terminal, "weather-");
        AboutInput.AddRange(reading.All);
    }

    protected override Result Work(SampleFiles? samples, DataStore store, IProgress<ProgressStep> progress)
    {
        var trainer = new EndUseTrainer
        {
            Network = new NetworkSettings
            {
                HiddenLayers = Lists.Sizes(Value(layers)),
                L2 = Value(l2),
                Epochs = Value(epochs),
                BatchSize = Value(batchSize),
                LearningRate = Value(learningRate),
            },
            Seed = Value(seed),
            FitStokesTables = Value(writeStokes),
        };
        Refuse("with --sample", samples is null ? [] : [weather, weatherYears, country]);
        realWeather.RefuseIdle(Value(weather));
        if ((samples?.PathOf(SampleKind.Appliances) ?? Value(Input)) is not string measurements)
        {
            Refuse("without measurements", writeStokes);
            StokesTables tables = Value(stokes) is string folder ? StokesTables.Read(folder) : StokesTables.Fetch(store);
            return trainer.Train(
                EndUseData.FromStokes(tables, Station(Value(weather), [.. Enumerable.Range(2000, 15)], store, progress)),
                progress
            );
        }

        Refuse("with measurements", stokes);
        var file = ApplianceFile.Read(measurements, reading.Read() with { FallbackZone = Country.Parse(Value(country)).Zone });
        return trainer.Train(
            EndUseData.FromMeasurements(file, Station(samples?.PathOf(SampleKind.Weather) ?? Value(weather), file.Years, store, progress)),
            progress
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
