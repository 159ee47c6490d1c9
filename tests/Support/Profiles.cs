using System.Globalization;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.Climate;
using LoadProfiles.Inference.Countries;
using LoadProfiles.Inference.Heat;
using NodaTime;

namespace LoadProfiles.Tests.Support;

/// <summary>Inputs for the country models, and ways to look at what they give.</summary>
internal static class Profiles
{
    public static readonly Dictionary<string, CountryModel> Models = new[] { CountryModel.Published, CountryModel.Calibrated }.ToDictionary(
        name => name,
        name => CountryModel.Load(name)
    );

    public static CountryYear Year(string code, int year = 2019)
    {
        var country = Country.Parse(code);
        return new CountryYear(
            new LocalCalendar(country, HourRange.OfYear(year)),
            new TypicalWeather().ForYear(country, year),
            AnnualTotals.Shipped.For(country, year),
            new HeatSettings()
        );
    }

    public static CountryYear WithWeather(this CountryYear year, Func<int, double> temperatureC, double? ghi = null, double? windMs = null)
    {
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, year.Calendar.Count).Select(value)];
        return year with
        {
            Weather = new WeatherSeries(
                "test",
                year.Calendar.Range,
                Each(temperatureC),
                ghi is double light ? Each(_ => light) : year.Weather.GhiWm2,
                windMs is double wind ? Each(_ => wind) : default
            ),
        };
    }

    public static double[] On(this LocalCalendar calendar, ReadOnlyMemory<double> values, int month, int day) =>
        [.. values.ToArray().Where((_, hour) => calendar[hour].Date == new LocalDate(calendar[24].Date.Year, month, day))];

    public static double MeanWhere(this LoadProfile profile, EndUseKind endUse, Func<LocalHour, bool> wanted) =>
        profile.Mw(endUse).ToArray().Where((_, hour) => wanted(profile.Calendar[hour])).Average();

    public static double Value(this IEnumerable<Score> scores, string model, string subset, string metric = "nmae_pct") =>
        scores.Single(score => (score.Model, score.Subset, score.Metric) == (model, subset, metric)).Value;

    /// <summary>The rows of an output's <c>metrics.csv</c>.</summary>
    public static Score[] Scores(this Workspace work, string folder) =>
        [
            .. File.ReadLines(work[$"{folder}/metrics.csv"])
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => new Score(cells[0], cells[1], cells[2], Number(cells[3]))),
        ];

    /// <summary>One column of an output's <c>profiles.csv</c>.</summary>
    public static double[] Column(this Workspace work, string folder, string name, string? region = null)
    {
        string[][] rows = [.. File.ReadLines(work[$"{folder}/profiles.csv"]).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], name);
        return [.. rows.Skip(1).Where(row => row[1] == (region ?? row[1])).Select(row => Number(row[column]))];
    }

    /// <summary>Writes the samples into the workspace, and returns a way to name them.</summary>
    public static Func<string, string> Samples(this Workspace work)
    {
        work.Run("datasets", "sample", "--out", work["samples"]).Succeeded();
        return kind => work[$"samples/synthetic-{kind}.csv"];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
