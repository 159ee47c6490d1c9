using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Regions;
using LoadProfiles.Datasets.Series;
using LoadProfiles.Datasets.Tables.Files;

namespace LoadProfiles.Datasets.Weather;

/// <summary>The places of a weather file, however they are read.</summary>
/// <param name="Path">The file.</param>
/// <param name="Source">Its identity.</param>
/// <param name="Layout">What was understood of it.</param>
/// <param name="Notes">What was assumed.</param>
/// <param name="Places">Its series.</param>
internal sealed record WeatherPlaces(
    string Path,
    DataSource Source,
    FileLayout Layout,
    IReadOnlyList<string> Notes,
    IReadOnlyList<WeatherPlace> Places
);

/// <summary>One series of a file, which gives its weather for a UTC calendar year.</summary>
internal sealed record WeatherPlace(string Name, Position? Position, Func<int, WeatherSeries> ForYear);

/// <summary>Decides which series of a file each region gets.</summary>
internal sealed class RegionalWeatherFile : IRegionalWeather
{
    public const string Own = "own";

    /// <summary>A grid of one degree has a point within this distance everywhere.</summary>
    private const double ReachKm = 100;

    private readonly WeatherPlaces file;
    private readonly Dictionary<string, (WeatherPlace Place, string Origin)> matches = [];
    private readonly Dictionary<Country, (WeatherPlace Place, double Weight)[]> countries = [];
    private readonly List<string> notes;

    public RegionalWeatherFile(WeatherPlaces file, IReadOnlyList<Region> regions)
    {
        (this.file, notes) = (file, [.. file.Notes]);
        ILookup<string, WeatherPlace> byName = file.Places.ToLookup(place => place.Name, StringComparer.OrdinalIgnoreCase);
        WeatherPlace[] points = [.. file.Places.Where(place => place.Position is not null && !WeatherFile.NamesCountry(place.Name))];
        foreach (Region region in regions)
        {
            if ((Named(region, byName) ?? Nearest(region, points)) is { } match)
            {
                matches[region.Code] = match;
            }
        }

        Region[] lacking = [.. regions.Where(region => region.Share > 0 && !matches.ContainsKey(region.Code))];
        List<Country> averaged = [];
        bool oneCountry = regions.All(region => region.Country == regions[0].Country);
        foreach (IGrouping<Country, Region> unmatched in lacking.GroupBy(region => region.Country))
        {
            Country country = unmatched.Key;
            Region[] matched = [.. regions.Where(region => region.Country == country && region.Share > 0).Except(unmatched)];
            if (byName[country.Code].FirstOrDefault() is WeatherPlace national)
            {
                countries[country] = [(national, 1)];
            }
            else if (file.Places is [WeatherPlace only] && oneCountry && !WeatherFile.NamesCountry(only.Name))
            {
                countries[country] = [(only, 1)];
                notes.Add($"The weather of one place ({only.Name}) stands for all of {country.Name}.");
            }
            else if (matched.Length > 0)
            {
                double sum = matched.Sum(region => region.Share);
                countries[country] = [.. matched.Select(region => (matches[region.Code].Place, region.Share / sum))];
                averaged.Add(country);
            }
            else
            {
                throw Lacks($"{country} or its regions ({Excerpt.List(unmatched.Select(region => region.Code))})");
            }
        }

        if (averaged.Count > 0)
        {
            notes.Add($"Where the file lacks a country, the weighted mean of its regions stands for it: {string.Join(", ", averaged)}.");
        }
    }

    public DataSource Source => file.Source;

    public IReadOnlyList<string> Notes => notes;

    public FileLayout Layout => file.Layout;

    public string? OriginOf(Region region) => matches.TryGetValue(region.Code, out var match) ? match.Origin : null;

    public WeatherSeries ForYear(Region region, int year) =>
        matches.TryGetValue(region.Code, out var match) ? match.Place.ForYear(year) : throw Lacks(region.Code);

    public WeatherSeries ForYear(Country country, int year) =>
        WeatherSeries.Mean(
            country.Code,
            (countries.GetValueOrDefault(country) ?? throw Lacks(country.Code)).Select(part => (part.Place.ForYear(year), part.Weight))
        );

    /// <summary>By its code, or else by that of the NUTS 2 or NUTS 1 region that holds it.</summary>
    private static (WeatherPlace, string)? Named(Region region, ILookup<string, WeatherPlace> byName)
    {
        // In a file of countries, BE is Belgium, even if the user calls Berlin so.
        bool isAnother = Country.Find(region.Code) is Country other && other != region.Country && byName.Contains(region.Country.Code);
        if (!isAnother && byName[region.Code].FirstOrDefault() is WeatherPlace own)
        {
            return (own, Own);
        }

        bool isNuts3 = region.Code.Length == 5 && region.Code.StartsWith(region.Country.Code, StringComparison.Ordinal);
        return isNuts3 && byName[region.Code[..4]].Concat(byName[region.Code[..3]]).FirstOrDefault() is WeatherPlace parent
            ? (parent, $"parent {parent.Name}")
            : null;
    }

    private static (WeatherPlace, string)? Nearest(Region region, WeatherPlace[] points)
    {
        double Km(WeatherPlace point) => region.Position.KilometresTo(point.Position!.Value);
        return points.MinBy(Km) is WeatherPlace nearest && Km(nearest) <= ReachKm
            ? (nearest, Invariant($"point {nearest.Name} at {Km(nearest):F0} km"))
            : null;
    }

    private InputException Lacks(string what) =>
        new(
            file.Path,
            null,
            $"There is no weather for {what}, only for {Excerpt.List(file.Places.Select(place => place.Name), 29)}.",
            Invariant($"Add it by its code or as a point within {ReachKm} km, or leave the country out of --countries.")
        );
}
