using System.Text;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Tables.Files;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather.Formats;

namespace LoadProfiles.Datasets.Weather.OpenMeteo;

/// <summary>Real years of ERA5 weather from Open-Meteo's archive, at a few centres of population per country.</summary>
/// <param name="Store">Gives the cache, and any mirror.</param>
public sealed record OpenMeteoArchive(DataStore Store)
{
    private const string Job = "Downloading weather";

    /// <summary>A key for commercial use. It is sent to the service and written nowhere.</summary>
    public string? ApiKey { private get; init; }

    /// <summary>The archive's address, for a server of one's own.</summary>
    public Uri? Endpoint { get; init; }

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    internal Action<TimeSpan> Wait { get; init; } = Thread.Sleep;

    internal Uri Address =>
        Endpoint
        ?? new Uri(
            (
                Store.Mirror?.AbsoluteUri.TrimEnd('/')
                ?? (ApiKey is null ? "https://archive-api.open-meteo.com" : "https://customer-archive-api.open-meteo.com")
            ) + "/v1/archive"
        );

    /// <summary>Gets every country's every year, from the cache or the service. What has arrived whole is kept, so a stopped run resumes.</summary>
    /// <exception cref="InputException">A year is not over, or the service refuses, fails or cannot be reached.</exception>
    public IWeatherSource Download(IReadOnlyList<Country> countries, IReadOnlyList<int> years, IProgress<ProgressStep>? progress = null)
    {
        const int DaysLate = 7;
        int lastYear = Clock.GetUtcNow().AddDays(-DaysLate).Year - 1;
        foreach (int year in years.Where(year => year < HourRange.FirstYear || year > lastYear))
        {
            throw new InputException(
                Invariant($"Open-Meteo has whole years from {HourRange.FirstYear} to {lastYear}, not {year}."),
                "Choose another --year, or use --weather typical."
            );
        }

        Dictionary<(Country Country, int Year), WeatherSeries> weather = [];
        List<(Country Country, int Year)> lacking = [];
        foreach ((Country country, int year) in countries.SelectMany(country => years.Select(year => (country, year))).Distinct())
        {
            if (Cached(country, year) is WeatherSeries series)
            {
                weather[(country, year)] = series;
            }
            else
            {
                lacking.Add((country, year));
            }
        }

        using var client = new ArchiveClient(Address, ApiKey, Clock, Wait);
        foreach ((int done, (Country country, int year)) in lacking.Index())
        {
            progress?.Report(new ProgressStep(Job, done, lacking.Count));
            double calls = CallBudget.Cost(PopulationPoint.Of(country).Count, days: 367, variables: 3);
            byte[] reply = client.Get(Query(country, year), calls, reply => weather[(country, year)] = Parse(reply, country, year));
            OutputFile.Write(CachePath(country, year), stream => stream.Write(reply));
        }

        if (lacking.Count > 0)
        {
            progress?.Report(new ProgressStep(Job, lacking.Count, lacking.Count));
        }

        return new Downloaded(weather, commercial: ApiKey is not null);
    }

    /// <summary>It runs a day into the next year, because the last hour's radiation is stamped at its end.</summary>
    private static string Query(Country country, int year)
    {
        IReadOnlyList<PopulationPoint> points = PopulationPoint.Of(country);
        string List(Func<PopulationPoint, double> degrees) => string.Join(',', points.Select(point => Invariant($"{degrees(point)}")));
        return Invariant(
                $"latitude={List(point => point.LatitudeDeg)}&longitude={List(point => point.LongitudeDeg)}&start_date={year}-01-01&end_date={year + 1}-01-01"
            ) + "&hourly=temperature_2m,shortwave_radiation,wind_speed_10m&wind_speed_unit=ms&timezone=GMT&timeformat=unixtime&models=era5";
    }

    /// <summary>The weighted mean of the points. Anything short of a whole year at every point is refused.</summary>
    private static WeatherSeries Parse(byte[] reply, Country country, int year)
    {
        string name = Invariant($"Open-Meteo's reply for {country} {year}");
        IReadOnlyList<PopulationPoint> points = PopulationPoint.Of(country);
        var hours = HourRange.OfYear(year);
        InputFile json = InputFile.Of(name, reply) is { Kind: FileKind.Json } file
            ? file
            : throw new InputException(name, null, "It is not JSON.", "");
        List<WeatherSeries> places = new WeatherAssembly(OpenMeteoJson.Read(json)).Build();
        if (
            places.Count != points.Count
            || !places.TrueForAll(place => place.Hours.End > hours.End && Enumerable.Range(0, hours.Count).All(place.Over(hours).Has))
        )
        {
            throw new InputException(name, null, "It lacks some of the places or hours that were asked for.", "");
        }

        places = places.ConvertAll(place => place.Over(hours));
        double[] Mean(Func<WeatherSeries, ReadOnlyMemory<double>> quantity)
        {
            double[] mean = new double[hours.Count];
            foreach ((WeatherSeries place, PopulationPoint point) in places.Zip(points))
            {
                ReadOnlySpan<double> values = quantity(place).Span;
                for (int hour = 0; hour < mean.Length; hour++)
                {
                    mean[hour] += point.Weight * values[hour];
                }
            }

            return mean;
        }

        double[] wind = places.Exists(place => place.WindMs.IsEmpty) ? [] : Mean(place => place.WindMs);
        return new WeatherSeries(country.Code, hours, Mean(place => place.TemperatureC), Mean(place => place.GhiWm2), wind);
    }

    // The query is part of the name, so that a change of the points never meets an old reply.
    private string CachePath(Country country, int year) =>
        Path.Combine(
            Store.CacheFolder,
            "open-meteo",
            Invariant($"{country}-{year}-{DataSource.Checksum(Encoding.UTF8.GetBytes(Query(country, year)))[..8]}.json")
        );

    private WeatherSeries? Cached(Country country, int year)
    {
        try
        {
            return File.Exists(CachePath(country, year)) ? Parse(File.ReadAllBytes(CachePath(country, year)), country, year) : null;
        }
        catch (InputException)
        {
            // A damaged copy is downloaded again.
            return null;
        }
    }

    private sealed class Downloaded(Dictionary<(Country, int), WeatherSeries> weather, bool commercial) : IWeatherSource
    {
        public DataSource Source { get; } =
            new(
                "open-meteo",
                Credit: "Weather data by Open-Meteo.com (https://open-meteo.com, doi:10.5281/zenodo.7970649), from ERA5 of the Copernicus Climate Change Service",
                Terms: commercial ? "CC BY 4.0" : "CC BY 4.0; the free service is for non-commercial use only"
            );

        public IReadOnlyList<string> Notes { get; } =
        ["The weather is ERA5 from Open-Meteo.com (CC BY 4.0), averaged over up to five centres of population per country."];

        public WeatherSeries ForYear(Country country, int year) =>
            weather.GetValueOrDefault((country, year))
            ?? throw new InputException(
                Invariant($"The weather of {country} in {year} was not downloaded."),
                "Ask for that country and year."
            );
    }
}
