namespace LoadProfiles.Inference.Heat;

/// <summary>Coefficients of performance, by Eqs. 11 and 12 of Schlemminger et al. (2021).</summary>
public static class HeatPump
{
    /// <summary>The mix's COP at an air temperature in °C: the inverse mean over sources and sinks (Eq. 12).</summary>
    public static double CombinedCop(double airC, HeatSettings settings)
    {
        if (settings.Source == HeatSource.Resistive)
        {
            return 1;
        }

        double Electricity(double sinkC) =>
            (settings.AirSourceShare / AirSourceCop(sinkC - airC))
            + ((1 - settings.AirSourceShare) / GroundSourceCop(sinkC - settings.GroundC));
        return 1
            / (
                (settings.HighSinkShare * Electricity(settings.HighSinkC)) + ((1 - settings.HighSinkShare) * Electricity(settings.LowSinkC))
            );
    }

    /// <summary>An air-source heat pump's COP for a lift from source to sink in K (Eq. 11).</summary>
    public static double AirSourceCop(double liftK) => Parabola(6.81, 0.121, 0.00063, liftK);

    /// <summary>A ground-source heat pump's COP for a lift from source to sink in K (Eq. 11).</summary>
    public static double GroundSourceCop(double liftK) => Parabola(8.77, 0.15, 0.000734, liftK);

    // Past its vertex the fitted parabola would make a larger lift more efficient.
    private static double Parabola(double constant, double slope, double curvature, double liftK)
    {
        double lift = Math.Min(liftK, slope / (2 * curvature));
        return constant - (slope * lift) + (curvature * lift * lift);
    }
}
