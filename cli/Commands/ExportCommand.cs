using System.CommandLine;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.Climate;
using LoadProfiles.Inference.Countries;
using LoadProfiles.Reports;

namespace LoadProfiles.Cli.Commands;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Option<string> countries,
        years,
        weather,
        model,
        holidays,
        output;
    private readonly Option<string?> annual,
        activity;
    private readonly Option<ProfileFormat> format;
    private readonly Option<int> seed;
    private readonly HeatOptions heat;
    private readonly WeatherOptions realWeather;

    public ExportCommand(Terminal terminal)
        : base(
            terminal,
            "export",
            "Writes hourly household load by end use for European countries, with a report.",
            "export --countries DE,FR --year 2019 --format csv --out out"
        )
    {
        countries = AddOption("--countries", "all|DE,FR", "The countries, by Eurostat's codes.", "all");
        years = AddOption("--year", "2019|2016,2019|2011-2014", "The UTC calendar years.", "2019");
        weather = AddOption(
            "--weather",
            "typical|open-meteo|FILE|DIR",
            "Synthetic typical weather, real years from Open-Meteo, a weather file, or a climate from 'train climate'.",
            "typical"
        );
        model = AddOption(
            "--model",
            "calibrated|published|DIR",
            "A shipped model, or a folder from 'train countries' or 'train end-use'.",
            CountryModel.Calibrated
        );
        annual = AddOption<string?>(
            "--annual",
            "FILE",
            "Annual consumption that replaces the figures of 2019: your own table, or Eurostat's nrg_d_hhq."
        );
        activity = AddOption<string?>("--activity", "DIR", "Time-use curves from 'train activity'. [default: the model's]");
        holidays = AddOption("--holidays", "national|none|FILE", "The days that count as Sundays.", "national");
        AddChoice<Level>("--level", "The regions of the output.");
        format = AddChoice<ProfileFormat>("--format", "The format of the profiles.");
        output = AddOut();
        seed = AddSeed("the typical weather");
        heat = new HeatOptions(this);
        realWeather = new WeatherOptions(this, terminal);
    }

    private enum Level
    {
        Country,
    }

    protected override void Run()
    {
        var export = new CountryExport
        {
            Countries = Lists.Countries(Value(countries)),
            Years = Lists.Years(Value(years)),
            Annual = Value(annual) is string scenario ? AnnualTotals.Read(scenario) : AnnualTotals.Shipped,
            Holidays = Value(holidays) switch
            {
                "national" => Holidays.National,
                "none" => Holidays.None,
                string path => Holidays.Read(path),
            },
            Heat = heat.Read(),
            Format = Value(format),
        };
        using var folder = new OutputFolder(Value(output));
        if (Directory.Exists(Value(model)) && Path.GetRelativePath(Value(model), Value(output)) == ".")
        {
            throw new InputException($"The export would replace the report of the model in {Value(model)}.", "Choose another --out.");
        }

        using var applied = CountryModel.Load(Value(model), Value(activity) is string curves ? Bundle.Load(curves) : null);
        var report = new ExportReport(applied);
        Provenance provenance = Terminal.WithProgress(progress =>
            (export with { Weather = Weather(export, progress) }).Write(applied, folder, report.Add, progress)
        ) with
        {
            Command = CommandLine,
        };
        folder.Write(Report.FileName, report.ToHtml(provenance));
        folder.Commit(provenance);
        Terminal.Notes(provenance.Notes);
        Terminal.Out.WriteLine($"Wrote the profiles and {Report.FileName} to {Value(output)}");
    }

    private IWeatherSource Weather(CountryExport export, IProgress<ProgressStep> progress)
    {
        bool typical = Value(weather) == "typical" || (Value(weather) != WeatherOptions.OpenMeteo && Directory.Exists(Value(weather)));
        realWeather.RefuseIdle(typical ? null : Value(weather));
        if (typical)
        {
            return new TypicalWeather(Value(seed), Value(weather) == "typical" ? null : Bundle.Load(Value(weather)));
        }

        Refuse("with real weather, where nothing is random", seed);
        return realWeather.Read(Value(weather), export.Countries, export.Years, progress);
    }
}
