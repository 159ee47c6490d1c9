using LoadProfiles.Datasets.Communities;

namespace LoadProfiles.Training.Communities;

/// <summary>Settles each channel's sign. A clamp may be backwards throughout, or only until someone turns it round.</summary>
internal static class SignChecks
{
    private const int LeastWitnesses = 8;

    public static void Settle(SiteCircuits site)
    {
        // The grid's sign depends on that of solar, and a battery's on both.
        foreach (Circuit circuit in site.InUse.OrderBy(circuit => (circuit.Role == ChannelRole.Battery, circuit.Role != ChannelRole.Solar)))
        {
            if (circuit.Role == ChannelRole.Battery)
            {
                SettleBattery(site, circuit);
                continue;
            }

            List<int> witnesses = Witnesses(site, circuit);
            if (circuit.Role == ChannelRole.Grid && site.Has(ChannelRole.Battery) && witnesses.Count < LeastWitnesses)
            {
                SettleGridBesideBattery(site, circuit);
            }
            else
            {
                SettleByStretches(site, circuit, witnesses);
            }
        }
    }

    /// <summary>
    /// The hours that must be positive: any that a circuit is active in, and for the grid those of the night that no
    /// battery can explain. One may export on its own phase to cover the others, and a hybrid inverter's shows as solar.
    /// </summary>
    private static List<int> Witnesses(SiteCircuits site, Circuit circuit)
    {
        (Circuit[] batteries, Circuit[] panels) = (site.With(ChannelRole.Battery), site.With(ChannelRole.Solar));
        double MostExport(int hour) =>
            batteries.Sum(battery => Math.Abs(battery[hour])) + panels.Sum(solar => solar[hour] > 0 ? solar[hour] : 0);
        bool IsWitness(int hour) =>
            circuit.Role == ChannelRole.Grid
                ? site.Clock.Hour(hour) is 23 or < 4 && Math.Abs(circuit[hour]) > 0.02 + MostExport(hour)
                : Math.Abs(circuit[hour]) > SiteCircuits.ActiveKwh;
        return [.. Enumerable.Range(0, circuit.Count).Where(IsWitness)];
    }

    private static void SettleByStretches(SiteCircuits site, Circuit circuit, List<int> witnesses)
    {
        bool isGrid = circuit.Role == ChannelRole.Grid;
        List<Run> reversed = [];
        int soundBefore = circuit.Faults.AsSpan().Count(Fault.None);
        foreach (Run negative in Run.Where(witnesses.Count, at => circuit.Kwh[witnesses[at]] < 0))
        {
            (int first, int last) = (witnesses[negative.Start], witnesses[negative.End - 1]);
            if (negative.Count < Math.Min(LeastWitnesses, witnesses.Count))
            {
                negative.Hours.ToList().ForEach(at => circuit.Drop(witnesses[at], Fault.WrongSign));
                continue;
            }

            // Between the last witness of one sign and the first of the other, the clamp may have been either way round.
            int from = negative.Start == 0 ? 0 : witnesses[negative.Start - 1] + 1,
                to = negative.End == witnesses.Count ? circuit.Count : witnesses[negative.End];
            reversed.Add(new Run(from, to - from));
            circuit.Negate(reversed[^1]);
            foreach (
                int hour in reversed[^1]
                    .Hours.Where(hour =>
                        isGrid && ((hour < first && negative.Start > 0) || (hour > last && negative.End < witnesses.Count))
                    )
            )
            {
                circuit.Drop(hour, Fault.WrongSign);
            }
        }

        if (reversed.Sum(run => run.Count) > 0.99 * circuit.Count && circuit.Role is ChannelRole.Solar or ChannelRole.Export)
        {
            site.Report(circuit, "negative_sign", "It is recorded as negative, and was turned round.");
        }
        else if (reversed.Count > 0)
        {
            string when = reversed[0].Count == circuit.Count ? "throughout" : $"for {site.Describe(reversed)}";
            site.Report(circuit, "reversed_clamp", $"Its sign is reversed {when}, as from a clamp put on backwards. It was turned round.");
        }

        if (soundBefore - circuit.Faults.AsSpan().Count(Fault.None) is int dropped and > 0)
        {
            site.Report(circuit, "wrong_sign", Invariant($"Readings dropped because their sign is wrong or in doubt: {dropped:N0}."));
        }
    }

    /// <summary>
    /// With the wrong sign, a home's load is negative whenever its battery covers it. Failing that, a battery charges in the
    /// sun or when the home imports.
    /// </summary>
    private static void SettleBattery(SiteCircuits site, Circuit battery)
    {
        Track supply = site.Sum("", circuit =>
            circuit.IsSubLoad || circuit.Role == ChannelRole.Battery ? 0 : SiteCircuits.FactorInUnderlying(circuit)
        );
        int HoursBelowZero(int sign) =>
            Enumerable.Range(0, battery.Count).Count(hour => supply[hour] - (sign * battery[hour]) < -SiteCircuits.ActiveKwh);
        (int asRead, int turned) = (HoursBelowZero(1), HoursBelowZero(-1));
        bool isClear = site.Has(ChannelRole.Grid) && Math.Max(asRead, turned) > (2 * Math.Min(asRead, turned)) + LeastWitnesses;
        if (
            isClear
                ? turned < asRead
                : battery.Kwh.Any(kwh => kwh < -SiteCircuits.ActiveKwh)
                    && Covariance(battery, site.Has(ChannelRole.Solar) ? site.Sum("", ChannelRole.Solar) : site.NetGrid()) < 0
        )
        {
            battery.Negate(new Run(0, battery.Count));
            site.Report(battery, "negative_sign", "It counts discharge as positive, and was turned round.");
        }
    }

    /// <summary>Where the battery covers every night, only the sun can tell: it never raises the import of all phases.</summary>
    private static void SettleGridBesideBattery(SiteCircuits site, Circuit grid)
    {
        double night = Enumerable
            .Range(0, grid.Count)
            .Where(hour => site.Clock.Hour(hour) is 23 or < 4)
            .Select(hour => grid[hour])
            .Where(double.IsFinite)
            .Sum();
        if (night < 0 && site.With(ChannelRole.Grid).Length == 1 && Covariance(grid, site.Sum("", ChannelRole.Solar)) >= 0)
        {
            grid.Negate(new Run(0, grid.Count));
            site.Report(grid, "reversed_clamp", "Its sign is reversed throughout, as from a clamp put on backwards. It was turned round.");
        }
    }

    private static double Covariance(Track first, Track second)
    {
        int[] hours = [.. Enumerable.Range(0, first.Count).Where(hour => double.IsFinite(first[hour] + second[hour]))];
        return MathNet.Numerics.Statistics.Statistics.Covariance(hours.Select(hour => first[hour]), hours.Select(hour => second[hour]));
    }
}
