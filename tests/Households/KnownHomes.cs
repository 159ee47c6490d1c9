using LoadProfiles.Datasets.Households;
using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.Households;

/// <summary>Days made of known Gaussians, by Eq. 1 written out and with none of the product's code.</summary>
internal static class KnownHomes
{
    public static readonly double[] HeightsKw = [0.15, 0.3, 0.25, 0.5, 0.3],
        PositionsH = [2, 7.5, 12.5, 18, 22],
        WidthsH = [2.2, 1.2, 2.4, 1.4, 1.6];

    public static readonly (int Occupants, int Bedrooms)[] Sizes = [(1, 1), (1, 3), (2, 2), (3, 4), (4, 3), (5, 5)];

    /// <summary>The paper's Table 1 for 1 to 5 bedrooms.</summary>
    public static readonly double[] AreasM2 = [55.45, 65.95, 91.05, 120.6, 163.5];

    public static double[] Day(double[] heightsKw, double[]? positionsH = null, int intervals = 48) =>
        [
            .. Enumerable
                .Range(0, 96)
                .Select(quarter =>
                    (
                        from peak in Enumerable.Range(0, 5)
                        from day in Enumerable.Range(-2, 5)
                        let distance = ((quarter + 0.5) / 4) - (positionsH ?? PositionsH)[peak] + (24 * day)
                        select heightsKw[peak] * Math.Exp(-distance * distance / (2 * WidthsH[peak] * WidthsH[peak]))
                    ).Sum()
                )
                .Chunk(96 / intervals)
                .Select(quarters => quarters.Average()),
        ];

    public static double[] Power(double occupants, double areaM2) =>
        Array.ConvertAll(HeightsKw, kw => kw * Math.Pow(occupants, 0.6) * Math.Pow(areaM2 / 100, 0.4));

    public static double[] Power((int Occupants, int Bedrooms) size) => Power(size.Occupants, AreasM2[size.Bedrooms - 1]);

    public static IEnumerable<string> Rows(string group, double[] kw) =>
        kw.Select((load, slot) => Invariant($"{group},{TimeSpan.FromHours(24.0 * slot / kw.Length):hh\\:mm},{load}"));

    /// <summary>A file with a group for each of <see cref="Sizes"/>.</summary>
    public static string Groups(this Workspace work, Func<(int Occupants, int Bedrooms), double[]> dayKw) =>
        work.Write(
            "groups.csv",
            [
                "occupants,bedrooms,time,load_kw",
                .. Sizes.SelectMany(size => Rows(Invariant($"{size.Occupants},{size.Bedrooms}"), dayKw(size))),
            ]
        );

    public static HomeRegion Region(params (int Occupants, int Bedrooms, double Homes)[] counts) =>
        new("town", [.. counts.Select(count => new HomeCount(new HomeSize(count.Occupants, count.Bedrooms), count.Homes))]);

    public static void AssertClose(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double share)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, Math.Abs(share * pair.First)));
    }
}
