using LoadProfiles.Datasets.Tables;

namespace LoadProfiles.Datasets.Households;

/// <summary>
/// Reads census shares and multiplies them out by Eqs. 11-12 of Ge et al. (2016). A row is a share of the last thing that it names,
/// in the order occupants, tenure, bedrooms, among the homes that have what it names before. A blank region stands for every region.
/// </summary>
internal sealed class Census(Table table, SizeColumns sizes, Action<string> note)
{
    public static readonly string[] ShareNames = ["share_pct", "share", "percent", "percentage"];

    // Four shares rounded to whole percent can be off by this much.
    private const double TolerancePct = 2;

    private readonly int share = table.Column(ShareNames),
        homes =
            table.FindColumn(RegionFile.HomesNames)
            ?? throw table.HeaderError("Shares need the number of all homes.", "Add a column 'homes', and a row that has only that.");
    private readonly int? region = table.FindColumn("region"),
        tenure = table.FindColumn("tenure"),
        annual = table.FindColumn("annual_kwh");

    private enum Level
    {
        Occupants,
        Tenure,
        Bedrooms,
    }

    public IEnumerable<int?> Columns => [.. sizes.Columns, share, homes, region, tenure, annual];

    public HomeRegion[] Read()
    {
        (OrderedDictionary<string, HomeCount> totals, List<Share> shares) = ReadRows();
        if (totals.Count == 0)
        {
            throw new InputException(table.Name, null, "No row gives the number of homes.", "Add a row that has only 'homes' filled in.");
        }

        if (shares.Find(row => row.Region.Length > 0 && !totals.ContainsKey(row.Region)) is Share stray)
        {
            throw Error(stray, $"No row gives the number of homes in '{stray.Region}'.", "Add a row with only 'region' and 'homes'.");
        }

        // Spreadsheets store a percentage as a fraction.
        double toPct = shares.TrueForAll(row => row.Value <= 1) ? 100 : 1;
        ILookup<(string, Level), Share> byLevel = shares
            .Select(row => row with { Value = row.Value * toPct })
            .ToLookup(row => (row.Region, row.Of));
        return
        [
            .. totals.Select(total =>
            {
                HomeCount[] counts = [total.Value with { AnnualKwh = null }];
                foreach (Level level in Enum.GetValues<Level>())
                {
                    Share[] rows = [.. byLevel[(total.Key, level)], .. total.Key.Length > 0 ? byLevel[("", level)] : []];
                    counts = rows.Length == 0 ? counts : [.. counts.SelectMany(count => Split(count, rows))];
                }

                return counts.Any(count => count.Size == default)
                    ? throw new InputException(
                        table.Name,
                        null,
                        "There are no shares by occupants or by bedrooms.",
                        "Add some to each region."
                    )
                    : new HomeRegion(total.Key.Length > 0 ? total.Key : RegionFile.OnlyRegion, counts)
                    {
                        AnnualKwh = total.Value.AnnualKwh,
                    };
            }),
        ];
    }

    private static string Among(double? occupants, string? tenure) =>
        (occupants is null ? "" : Invariant($", occupants {occupants}")) + (tenure is null ? "" : $", {tenure}");

    private (OrderedDictionary<string, HomeCount> Totals, List<Share> Shares) ReadRows()
    {
        OrderedDictionary<string, HomeCount> totals = [];
        List<Share> shares = [];
        while (table.Read())
        {
            string name = region is null ? "" : table.Text(region.Value);
            string? held = tenure is not null && table.Text(tenure.Value) is { Length: > 0 } text ? text.ToLowerInvariant() : null;
            HomeSize size = sizes.Read().Size;
            double? value = table.OptionalNumber(share, table.Cell(share).TrimEnd("% \u00A0"));
            double? annualKwh = RegionFile.AnnualKwh(table, annual);
            if (size == default && held is null && value is null)
            {
                if (!totals.TryAdd(name, new HomeCount(size, RegionFile.Homes(table, homes), annualKwh)))
                {
                    throw table.Error("The region's number of homes is given twice.", "Keep one such row.");
                }
            }
            else if (value is null || (size == default && held is null) || (table.OptionalNumber(homes) ?? annualKwh) is not null)
            {
                throw table.Error(
                    "The row is neither a share nor a total.",
                    "A share has occupants, tenure or bedrooms; 'homes' and 'annual_kwh' go in a row of their own."
                );
            }
            else
            {
                shares.Add(
                    value >= 0
                        ? new Share(table.Line, name, size, held, value.Value)
                        : throw table.Error($"{table.Quote(share)} is negative.", "A share is from 0 to 100.")
                );
            }
        }

        return (totals, shares);
    }

    /// <summary>Divides homes by the shares that describe them most closely.</summary>
    private IEnumerable<HomeCount> Split(HomeCount count, Share[] rows)
    {
        if (count.Homes == 0)
        {
            return [];
        }

        string what = rows[0].Of.Label();
        Share[] parts = rows.Where(row => (row.Given.Occupants ?? count.Size.Occupants) == count.Size.Occupants)
            .Where(row => (row.Given.Tenure ?? count.Tenure) == count.Tenure)
            .GroupBy(row => (row.Region.Length > 0, row.Given.Occupants is not null, row.Given.Tenure is not null))
            .MaxBy(alike => alike.Key)
            ?.ToArray()
            ?? throw Error(
                rows[0],
                $"There are no shares by {what} for some homes{Among(count.Size.Occupants, count.Tenure)}.",
                "Add them. Shares for one number of occupants or one tenure need the shares of those too."
            );
        string these =
            $"The shares by {what}{(parts[0].Region.Length > 0 ? $" in {parts[0].Region}" : "")}"
            + Among(parts[0].Given.Occupants, parts[0].Given.Tenure);
        if (parts.GroupBy(row => (row.Size, row.Tenure)).FirstOrDefault(same => same.Count() > 1)?.Last() is Share repeated)
        {
            throw Error(repeated, $"{these} list this class twice.", "Keep one row.");
        }

        double sumPct = Math.Round(parts.Sum(row => row.Value), 9);
        if (Math.Abs(sumPct - 100) > TolerancePct)
        {
            throw Error(
                parts[0],
                Invariant($"{these} add up to {sumPct:0.##}%."),
                Invariant($"They must add up to 100%, give or take {TolerancePct} for rounding.")
            );
        }

        if (Math.Abs(sumPct - 100) >= 0.005)
        {
            note(Invariant($"{these} add up to {sumPct:0.##}%, and were scaled to 100%."));
        }

        return parts.Select(row =>
            count with
            {
                Size = new HomeSize(row.Size.Occupants ?? count.Size.Occupants, row.Size.Bedrooms),
                Tenure = row.Tenure ?? count.Tenure,
                Homes = count.Homes * row.Value / sumPct,
            }
        );
    }

    private InputException Error(Share row, string cause, string remedy) => new(table.Name, row.Line, cause, remedy);

    private sealed record Share(long Line, string Region, HomeSize Size, string? Tenure, double Value)
    {
        public Level Of =>
            Size.Bedrooms is not null ? Level.Bedrooms
            : Tenure is not null ? Level.Tenure
            : Level.Occupants;

        /// <summary>The homes that it is a share of.</summary>
        public (double? Occupants, string? Tenure) Given =>
            (Of > Level.Occupants ? Size.Occupants : null, Of > Level.Tenure ? Tenure : null);
    }
}
