using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.Climate;
using LoadProfiles.Inference.Heat;

namespace LoadProfiles.Inference.Countries;

/// <summary>One country's part of an export.</summary>
/// <param name="Years">A profile for each year.</param>
/// <param name="OutsideTrainingShare">The share of hours with weather that some network did not see in training.</param>
public sealed record ExportedCountry(IReadOnlyList<LoadProfile> Years, double OutsideTrainingShare);

/// <summary>Which profiles to export. Every setting has a default.</summary>
public sealed record CountryExport
{
    private const string Job = "Modelling countries";

    /// <summary>The countries, in the order of the output.</summary>
    public IReadOnlyList<Country> Countries { get; init; } = Country.All;

    /// <summary>The UTC calendar years. Each is modelled and scaled on its own.</summary>
    public IReadOnlyList<int> Years { get; init; } = [2019];

    /// <summary>The weather; by default synthetic.</summary>
    public IWeatherSource? Weather { get; init; }

    /// <summary>The annual consumption per end use.</summary>
    public AnnualTotals Annual { get; init; } = AnnualTotals.Shipped;

    /// <summary>The assumptions behind space heating and hot water.</summary>
    public HeatSettings Heat { get; init; } = new();

    /// <summary>The days that count as Sundays.</summary>
    public Holidays Holidays { get; init; } = Holidays.National;

    /// <summary>The file format.</summary>
    public ProfileFormat Format { get; init; }

    /// <summary>Adds the profiles to an output, holding only a few countries in memory at a time.</summary>
    /// <param name="model">The model to apply.</param>
    /// <param name="folder">The output, which the caller commits.</param>
    /// <param name="observe">Sees each country, on any thread and in any order.</param>
    /// <param name="progress">Told of each country written.</param>
    public Provenance Write(
        CountryModel model,
        OutputFolder folder,
        Action<ExportedCountry>? observe = null,
        IProgress<ProgressStep>? progress = null
    )
    {
        if (Countries.Count == 0 || Years.Count == 0)
        {
            throw new InputException("There is nothing to export.", "Name at least one country and one year.");
        }

        Holidays.RequireUse(Countries, Years);
        IWeatherSource weather = Weather ?? new TypicalWeather();
        List<string> notes = [.. weather.Notes, .. Annual.Check(Countries, Years)];
        Bundle[] bundles = [.. model.Bundles, .. new[] { Heat.Shape?.Hours?.Bundle }.OfType<Bundle>()];
        if (bundles.Any(bundle => bundle.Identity.Synthetic))
        {
            notes.Add("The model was trained on synthetic data, so these profiles say nothing about real homes.");
        }

        if (weather.Source.Synthetic && weather is not TypicalWeather)
        {
            notes.Add("The weather is a synthetic sample and is not that of any real year.");
        }

        List<(Country Country, double Share)> outside = [];
        progress?.Report(new ProgressStep(Job, 0, Countries.Count));
        using (var writer = ProfileWriter.Create(Format, folder, notes))
        {
            foreach (ExportedCountry exported in ParallelWork.Stream(Countries, country => Model(model, weather, country, observe)))
            {
                foreach (LoadProfile profile in exported.Years)
                {
                    writer.Append(profile);
                    notes.AddRange(profile.Notes);
                }

                outside.Add((Countries[outside.Count], exported.OutsideTrainingShare));
                progress?.Report(new ProgressStep(Job, outside.Count, Countries.Count));
            }
        }

        if (outside.MaxBy(country => country.Share) is { Share: > 0 } worst)
        {
            string most = outside.Count > 1 ? Invariant($" (most in {worst.Country}, {100 * worst.Share:F0}%)") : "";
            notes.Add(
                Invariant(
                    $"In {100 * outside.Average(country => country.Share):F0}% of hours{most} the weather is outside the networks' training range, and they hold their value at its edge."
                )
            );
        }

        return Describe(model, bundles, weather, notes);
    }

    private ExportedCountry Model(CountryModel model, IWeatherSource source, Country country, Action<ExportedCountry>? observe)
    {
        List<LoadProfile> profiles = [];
        int outside = 0;
        foreach (int year in Years)
        {
            var calendar = new LocalCalendar(country, HourRange.OfYear(year), Holidays);
            WeatherSeries weather = source.ForYear(country, year).RequireComplete(source.Source.Name);
            profiles.Add(model.Predict(new CountryYear(calendar, weather, Annual.For(country, year), Heat)));
            outside += model.Networks.OutsideTraining(weather).AsSpan().Count(true);
        }

        var exported = new ExportedCountry(profiles, (double)outside / profiles.Sum(profile => profile.Calendar.Count));
        observe?.Invoke(exported);
        return exported;
    }

    private Provenance Describe(CountryModel model, Bundle[] bundles, IWeatherSource weather, List<string> notes)
    {
        DataSource?[] sources =
        [
            weather.Source,
            .. Annual.Sources,
            Holidays.Source,
            DataCatalogue.Default.Credit("bdew", "Standard load profile for gas"),
            .. bundles.SelectMany(bundle => bundle.Card.Data),
        ];
        return new Provenance("Hourly household electricity load by end use")
        {
            Seed = (weather as TypicalWeather)?.Seed,
            Models = [.. bundles.Select(bundle => bundle.Identity)],
            Sources = [.. sources.OfType<DataSource>().Distinct()],
            Settings = new Dictionary<string, string>([
                new("model", model.Name),
                new("countries", string.Join(',', Countries)),
                new("years", string.Join(',', Years)),
                new("weather", weather.Source.Name + (weather.Source.Synthetic ? " (synthetic)" : "")),
                new("holidays", Holidays.Name),
                .. Heat.Describe(),
            ]),
            Notes = [.. notes.Distinct()],
        };
    }
}
