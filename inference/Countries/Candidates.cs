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

    /// <summary>The same as <see cref="Load"/>, for a shape that depends on neither weather nor position.</summary>
    public Func<Habits, double[]>? OfHabits { get; init; }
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
        new(Part.RoomHeaters, "awake", c => c.Product(c.SteadyHeating, c.Habits.Awake)),
        new(Part.RoomHeaters, "awake_1h_before", c => c.Product(c.SteadyHeating, c.Habits.AwakeBefore)),
        new(Part.HotWater, Candidate.Paper, c => c.Published(EndUseKind.HotWater)),
        Habit(Part.HotWater, "steady", h => h.Constant(1)),
        Habit(Part.HotWater, "awake_1h_before", h => h.AwakeBefore),
        new(Part.HotWater, "cold", c => c.Plus(c.ColdK, 20)),
        new(Part.ProcessHeat, Candidate.Paper, c => c.Published(EndUseKind.ProcessHeat)),
        Habit(Part.ProcessHeat, "cooking", h => h.Cooking),
        Habit(Part.ProcessHeat, "cooking_1h_before", h => Earlier(h.Cooking, 1)),
        Habit(Part.ProcessHeat, "cooking_2h_before", h => Earlier(h.Cooking, 2)),
        Habit(Part.ProcessHeat, "awake", h => h.Awake),
        Habit(Part.ProcessHeat, "steady", h => h.Constant(1)),
        new(Part.Lighting, Candidate.Paper, c => c.Published(EndUseKind.Lighting)),
        new(Part.Lighting, "dark_awake", c => c.Product(c.Dark, c.Habits.Awake)),
        new(Part.Lighting, "dark_awake_1h_before", c => c.Product(c.Dark, c.Habits.AwakeBefore)),
        new(Part.Lighting, "night", c => c.Night),
        new(Part.Lighting, "night_awake_2h_before", c => c.Product(c.Night, c.Habits.AwakeTwoBefore)),
        new(Part.Lighting, "winter_evening", c => c.Product(c.Dark, c.Habits.Awake, c.Habits.Awake, c.Winter)),
        new(Part.Fridges, Candidate.Paper, c => c.Published(EndUseKind.Cooling)),
        Habit(Part.Fridges, "steady", h => h.Constant(1)),
        new(Part.Fridges, "warm_room", c => Clamp(c.Plus(c.LaggedC, -3), 15, 30)),
        new(Part.Mechanical, Candidate.Paper, c => c.Published(EndUseKind.Mechanical)),
        Habit(Part.Mechanical, "awake_1h_before", h => h.AwakeBefore),
        Habit(Part.Mechanical, "daytime_awake_1h_before", h => h.AwakeBeforeByDay),
        Habit(Part.Mechanical, "daytime", h => h.Daytime),
        new(Part.Ict, Candidate.Paper, c => c.Published(EndUseKind.Ict)),
        Habit(Part.Ict, "steady", h => h.Constant(1)),
        Habit(Part.Ict, "awake", h => h.Awake),
        Habit(Part.Ict, "awake_1h_before", h => h.AwakeBefore),
        Habit(Part.Ict, "awake_2h_before", h => h.AwakeTwoBefore),
        new(Part.Ict, "cold_awake", c => c.Product(c.Plus(c.ColdK, 5), c.Habits.Awake)),
        new(Part.Ict, "cold_awake_1h_before", c => c.Product(c.Plus(c.ColdK, 5), c.Habits.AwakeBefore)),
        new(Part.Ict, "winter_awake", c => c.Product(c.Plus(c.Winter, 0.5), c.Habits.Awake)),
        new(Part.AirConditioning, "hot", c => c.DegreesAbove(20, 0.1)),
        new(Part.AirConditioning, "warm", c => c.WarmK),
        new(Part.AirConditioning, "warm_awake_1h_before", c => c.Product(c.WarmK, c.Habits.AwakeBefore)),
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

    private static Candidate Habit(Part part, string name, Func<Habits, double[]> load) =>
        new(part, name, c => load(c.Habits)) { OfHabits = load };
}
