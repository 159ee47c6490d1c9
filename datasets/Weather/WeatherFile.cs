using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;
using NodaTime;
using NodaTime.Text;

namespace LoadProfiles.Datasets.Weather;

/// <summary>The weather in a user's file.</summary>
public sealed class WeatherFile : IWeatherSource
{
    private WeatherFile(DataSource source, IReadOnlyList<WeatherSeries> series)
    {
        Source = source;
        Series = series;
    }

    /// <inheritdoc/>
    public DataSource Source { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes => [];

    /// <summary>One series per region, by name.</summary>
    public IReadOnlyList<WeatherSeries> Series { get; }

    /// <summary>Reads a file.</summary>
    public static WeatherFile Read(string path, ReadOptions? options = null)
    {
        _ = options;
        using var table = Table.Open(path, "time_utc");
        int time = table.Column("time_utc"), region = table.Column("region", "country"), temperature = table.Column("temperature_c"), ghi = table.Column("ghi_w_m2");
        List<(string Region, Instant Time, double TemperatureC, double Ghi)> rows = [];
        while (table.Read())
        {
            rows.Add((table.Text(region), InstantPattern.General.Parse(table.Text(time)).Value, table.Number(temperature, -70, 60), table.Number(ghi, 0, 1500)));
        }

        return new WeatherFile(DataSource.OfFile(path), [.. rows.GroupBy(row => row.Region).OrderBy(group => group.Key, StringComparer.Ordinal).Select(group =>
        {
            var hours = new HourRange(group.Min(row => row.Time), 0);
            hours = hours with { Count = hours.IndexOf(group.Max(row => row.Time)) + 1 };
            double[] temperatures = [.. Enumerable.Repeat(double.NaN, hours.Count)];
            double[] irradiances = [.. temperatures];
            foreach (var row in group)
            {
                (temperatures[hours.IndexOf(row.Time)], irradiances[hours.IndexOf(row.Time)]) = (row.TemperatureC, row.Ghi);
            }

            return new WeatherSeries(group.Key, hours, temperatures, irradiances);
        })]);
    }

    /// <summary>Everything that the file has for a country.</summary>
    public WeatherSeries For(Country country) => Series.FirstOrDefault(series => Country.Find(series.Region) == country)
        ?? throw new InputException(Source.Name, null, $"There is no weather for {country}.", "Add it, or leave it out of --countries.");

    /// <inheritdoc/>
    public WeatherSeries ForYear(Country country, int year) => For(country).Over(HourRange.OfYear(year));
}
