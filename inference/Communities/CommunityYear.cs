using System.Numerics.Tensors;
using LoadProfiles.Datasets.Communities;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Inference.Communities;

/// <summary>The parts of a community's gross load.</summary>
public enum SubLoad
{
    /// <summary>Everything but heating, cooling and hot water.</summary>
    Underlying,

    /// <summary>Air conditioners and heat pumps for rooms.</summary>
    Hvac,

    /// <summary>Electric heaters, in homes that have no other heating.</summary>
    ResistiveHeating,

    /// <summary>Water heaters with a resistive element.</summary>
    HotWaterElement,

    /// <summary>Heat-pump water heaters.</summary>
    HotWaterHeatPump,

    /// <summary>The electric boosters of solar water heaters.</summary>
    HotWaterSolarBoost,
}

/// <summary>A community's load in kW, hour by hour.</summary>
public sealed class CommunityYear
{
    private readonly double[][] subLoads;

    internal CommunityYear(CommunityDescription description, PlaceClock clock, double[][] subLoads, double[]? solarKw)
    {
        (Description, Clock, this.subLoads, Solar) = (description, clock, subLoads, solarKw);
        Gross = new double[clock.Count];
        Array.ForEach(subLoads, kw => TensorPrimitives.Add<double>(Gross, kw, Gross));
        Net = solarKw is null ? null : [.. Gross.Zip(solarKw, (load, solar) => load - solar)];
    }

    /// <summary>What was modelled.</summary>
    public CommunityDescription Description { get; }

    /// <summary>The hours in UTC.</summary>
    public HourRange Hours => Clock.Range;

    /// <summary>The sum of the sub-loads.</summary>
    public IReadOnlyList<double> GrossKw => Gross;

    /// <summary>What its panels generate, or null if it has some and there is no solar profile.</summary>
    public IReadOnlyList<double>? SolarKw => Solar;

    /// <summary>Gross less solar, negative when the community exports. Null when <see cref="SolarKw"/> is.</summary>
    public IReadOnlyList<double>? NetKw => Net;

    internal PlaceClock Clock { get; }

    internal double[] Gross { get; }

    internal double[]? Solar { get; }

    internal double[]? Net { get; }

    /// <summary>One part of the gross load.</summary>
    public IReadOnlyList<double> Kw(SubLoad part) => subLoads[(int)part];
}
