using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Inference.Heat;

/// <summary>A way to spread a day's space heat and hot water over its hours. Every model keeps a chosen shape as it is.</summary>
public sealed class HeatShape
{
    /// <summary>Loads a bundle from <c>train heat</c>.</summary>
    public HeatShape(Bundle bundle)
        : this(bundle.Name, new HeatPumpHours(bundle)) { }

    private HeatShape(string name, HeatPumpHours? hours) => (Name, Hours) = (name, hours);

    /// <summary>The hour factors of the German gas profile, as in the paper.</summary>
    public static HeatShape GasBoiler { get; } = new("gas-boiler", null);

    /// <summary>The shape of about 22 heat pumps near Hamelin, Germany.</summary>
    public static HeatShape HeatPump => new("heat-pump", new HeatPumpHours(Bundle.Shipped(HeatPumpHours.Kind)));

    /// <summary>The shipped shape's name, or the folder's.</summary>
    public string Name { get; }

    internal HeatPumpHours? Hours { get; }
}
