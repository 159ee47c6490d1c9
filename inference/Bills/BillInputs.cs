using LoadProfiles.Datasets.Bills;

namespace LoadProfiles.Inference.Bills;

/// <summary>The inputs of every bill model's ONNX file.</summary>
internal static class BillInputs
{
    public const string Month = "month",
        Household = "household",
        BillCount = "bills";

    public static readonly string[] Days = ["work_days", "saturdays", "holidays"];

    public static string Energy(string band) => $"{band}_kwh";

    public static string Usual(string band) => $"usual_{band}_kw";

    public static IEnumerable<string> Variation(Tariff tariff) =>
        [.. tariff.Bands.Select(band => $"{band}_share_deviation"), "size_variation"];

    public static (string Name, string Unit, Func<BillFacts, double> Value)[] Of(Tariff tariff) =>
        [
            .. tariff.Bands.Select((band, index) => Input(Energy(band), "kWh", bill => bill.BandKwh[index])),
            .. Days.Select((name, index) => Input(name, "days", bill => bill.Days[index])),
            Input(Month, "1 to 12", bill => bill.Month),
            Input(Household, "1 yes, 0 no, 0.5 unknown", bill => bill.HouseholdInput),
            .. tariff.Bands.Select((band, index) => Input(Usual(band), "kW, the mean over the user's bills", bill => bill.UsualKw[index])),
            .. Variation(tariff).Select((name, index) => Input(name, "a fraction, over the user's bills", bill => bill.Variation[index])),
            Input(BillCount, "the number of the user's bills", bill => bill.BillCount),
        ];

    private static (string, string, Func<BillFacts, double>) Input(string name, string unit, Func<BillFacts, double> value) =>
        (name, unit, value);
}
