using LoadProfiles.Datasets.Tables;
using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Inference.Heat;

/// <summary>Each local hour's share of a day's space heat and hot water, fitted to measured heat pumps.</summary>
internal sealed class HeatPumpHours
{
    internal const string Kind = "heat";
    internal const string File = "hour-factors.csv";

    /// <summary>Space heating has a shape for a cold day and one for a mild day, blended between these four-day temperatures in °C.</summary>
    internal const double ColdC = 0,
        MildC = 12;

    private readonly double[] cold = new double[24],
        mild = new double[24],
        water = new double[24];

    /// <summary>Loads a bundle from <c>train heat</c>.</summary>
    public HeatPumpHours(Bundle bundle)
    {
        Bundle = bundle.Expect(Kind);
        using Table table = bundle.OpenTable(File);
        while (table.Read())
        {
            int hour = table.Integer(0, 0, 23);
            (cold[hour], mild[hour], water[hour]) = (table.Number(1, 0, 1), table.Number(2, 0, 1), table.Number(3, 0, 1));
        }
    }

    /// <summary>The files behind this shape.</summary>
    public Bundle Bundle { get; }

    /// <summary>An hour's share of the day's space heat, at a four-day temperature in °C.</summary>
    public double SpaceHeating(double temperatureC, int hour) => double.Lerp(cold[hour], mild[hour], Mildness(temperatureC));

    /// <summary>An hour's share of the day's hot water.</summary>
    public double HotWater(int hour) => water[hour];

    internal static double Mildness(double temperatureC) => Math.Clamp((temperatureC - ColdC) / (MildC - ColdC), 0, 1);

    internal static byte[] ToTable(double[] cold, double[] mild, double[] water) =>
        CsvWriter.ToBytes(
            ["hour", "space_heating_cold", "space_heating_mild", "hot_water"],
            Enumerable
                .Range(0, 24)
                .Select(hour => new object?[] { hour, Math.Round(cold[hour], 6), Math.Round(mild[hour], 6), Math.Round(water[hour], 6) })
        );
}
