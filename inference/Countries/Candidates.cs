using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Consumption;
using static LoadProfiles.Inference.Countries.Conditions;

namespace LoadProfiles.Inference.Countries;

/// <summary>The seven end uses in their order, with main heating split from the first and air conditioning from cooling.</summary>
internal enum Part
{
    RoomHeaters,
    HotWater,
    ProcessHeat,
    Lighting,
    Fridges,
    Mechanical,
    Ict,
    AirConditioning,
    MainHeating,
}

/// <summary>A shape that one part could plausibly have.</summary>
internal sealed record Candidate(Part Part, string Name, Func<Conditions, double[]> Load)
{
    public const string Paper = "paper";

    public string Key => $"{Part.Key()}_{Name}";
}

/// <summary>
/// Each part of a calibrated profile is a weighted mean of these shapes. So whatever the weights, it is non-negative,
/// meets its annual total and stays plausible alone.
/// </summary>
internal static class Candidates
{
    public static readonly Part[] Parts = Enum.GetValues<Part>();

    // Stored bundles name these by key: add new ones, and never change one.
    public static readonly Candidate[] All =
    [
        new(Part.RoomHeaters, Candidate.Paper, c => c.Published(EndUseKind.SpaceHeating)),
        new(Part.RoomHeaters, "steady", c => c.SteadyHeating),
        new(Part.RoomHeaters, "awake", c => Product(c.SteadyHeating, c.Awake)),
        new(Part.RoomHeaters, "awake_1h_before", c => Product(c.SteadyHeating, Earlier(c.Awake, 1))),
        new(Part.HotWater, Candidate.Paper, c => c.Published(EndUseKind.HotWater)),
        new(Part.HotWater, "steady", c => c.Constant(1)),
        new(Part.HotWater, "awake_1h_before", c => Earlier(c.Awake, 1)),
        new(Part.HotWater, "cold", c => Plus(c.ColdK, 20)),
        new(Part.ProcessHeat, Candidate.Paper, c => c.Published(EndUseKind.ProcessHeat)),
        new(Part.ProcessHeat, "cooking", c => c.Cooking),
        new(Part.ProcessHeat, "cooking_1h_before", c => Earlier(c.Cooking, 1)),
        new(Part.ProcessHeat, "cooking_2h_before", c => Earlier(c.Cooking, 2)),
        new(Part.ProcessHeat, "awake", c => c.Awake),
        new(Part.ProcessHeat, "steady", c => c.Constant(1)),
        new(Part.Lighting, Candidate.Paper, c => c.Published(EndUseKind.Lighting)),
        new(Part.Lighting, "dark_awake", c => Product(c.Dark, c.Awake)),
        new(Part.Lighting, "dark_awake_1h_before", c => Product(c.Dark, Earlier(c.Awake, 1))),
        new(Part.Lighting, "night", c => c.Night),
        new(Part.Lighting, "night_awake_2h_before", c => Product(c.Night, Earlier(c.Awake, 2))),
        new(Part.Lighting, "winter_evening", c => Product(c.Dark, c.Awake, c.Awake, c.Winter)),
        new(Part.Fridges, Candidate.Paper, c => c.Published(EndUseKind.Cooling)),
        new(Part.Fridges, "steady", c => c.Constant(1)),
        new(Part.Fridges, "warm_room", c => c.Each(hour => Math.Clamp(c.LaggedC[hour] - 3, 15, 30))),
        new(Part.Mechanical, Candidate.Paper, c => c.Published(EndUseKind.Mechanical)),
        new(Part.Mechanical, "awake_1h_before", c => Earlier(c.Awake, 1)),
        new(Part.Mechanical, "daytime_awake_1h_before", c => Product(c.Daytime, Earlier(c.Awake, 1))),
        new(Part.Mechanical, "daytime", c => c.Daytime),
        new(Part.Ict, Candidate.Paper, c => c.Published(EndUseKind.Ict)),
        new(Part.Ict, "steady", c => c.Constant(1)),
        new(Part.Ict, "awake", c => c.Awake),
        new(Part.Ict, "awake_1h_before", c => Earlier(c.Awake, 1)),
        new(Part.Ict, "awake_2h_before", c => Earlier(c.Awake, 2)),
        new(Part.Ict, "cold_awake", c => Product(Plus(c.ColdK, 5), c.Awake)),
        new(Part.Ict, "cold_awake_1h_before", c => Product(Plus(c.ColdK, 5), Earlier(c.Awake, 1))),
        new(Part.Ict, "winter_awake", c => Product(Plus(c.Winter, 0.5), c.Awake)),
        new(Part.AirConditioning, "hot", c => c.DegreesAbove(20, 0.1)),
        new(Part.AirConditioning, "warm", c => c.DegreesAbove(14, 0.3)),
        new(Part.AirConditioning, "warm_awake_1h_before", c => Product(c.DegreesAbove(14, 0.3), Earlier(c.Awake, 1))),
        new(Part.MainHeating, "steady", c => c.SteadyHeating),
    ];

    /// <summary>
    /// Up to this share of a country's consumption, space heating is taken for room heaters that follow people: the calibration
    /// series have no more. The rest heats whole homes and runs around the clock, as measured heat pumps do.
    /// </summary>
    private const double RoomHeaterShare = 0.16;

    public static double[] ShapeOf(Candidate candidate, Conditions conditions) => Shapes.Normalise([.. candidate.Load(conditions)]);

    /// <summary>The annual energy of each part.</summary>
    public static double[] PartsGwh(AnnualConsumption consumption)
    {
        double[] gwh = [.. AnnualConsumption.EndUses.Select(consumption.Gwh), 0, 0];
        gwh[(int)Part.AirConditioning] = gwh[(int)Part.Fridges] * consumption.SpaceCoolingShare;
        gwh[(int)Part.Fridges] -= gwh[(int)Part.AirConditioning];
        gwh[(int)Part.MainHeating] = Math.Max(0, gwh[(int)Part.RoomHeaters] - (RoomHeaterShare * consumption.TotalGwh));
        gwh[(int)Part.RoomHeaters] -= gwh[(int)Part.MainHeating];
        return gwh;
    }
}
