using LoadProfiles.Datasets.Communities;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Training.Communities;

/// <summary>
/// Tells a channel that is dead for days from one that is idle. Air conditioners rest for months and nothing is exported
/// under snow; to drop those zeros would inflate the profiles.
/// </summary>
internal static class DeadChannels
{
    private const int LeastHours = 72,
        Week = 7 * 24,
        Month = 30 * 24;

    /// <summary>Grid, solar, battery and export, which the checks of the wiring rest on.</summary>
    public static void DropSupplies(SiteCircuits site)
    {
        Drop(site, ChannelRole.Solar, _ => _ => true);

        // A battery at work can keep the import at zero, and it takes up what would be exported.
        Track battery = site.Sum("", ChannelRole.Battery);
        Drop(site, ChannelRole.Grid, grid =>
            IsRestingPhase(site, grid) ? _ => false : run => !run.Hours.Any(hour => Math.Abs(battery[hour]) > SiteCircuits.ActiveKwh)
        );
        Drop(site, ChannelRole.Export, _ =>
        {
            // What the battery gives out is no surplus, and hides the home's peaks from the grid.
            Track surplus = site.Sum("", circuit => circuit.Role == ChannelRole.Solar ? 1
                    : circuit.Role == ChannelRole.Battery ? -1
                    : 0),
                supply = site.Sum("", ChannelRole.Grid);
            for (int hour = 0; hour < supply.Count; hour++)
            {
                float discharge = battery[hour] < 0 ? -battery.Kwh[hour] : 0;
                surplus.Kwh[hour] -= discharge;
                supply.Kwh[hour] += discharge;
            }

            double usualPeak = supply.SizeQuantile(0.99, above: 0);
            return run => double.IsNaN(Daily(surplus, run)) || run.Hours.Count(hour => surplus[hour] > usualPeak) >= 3;
        });

        // A dead battery leaves its charging and discharging in the underlying load, as swings that no home has.
        Drop(site, ChannelRole.Battery, _ =>
        {
            Track underlying = site.Underlying();
            return run => run.Hours.Count(hour => underlying[hour] < SiteCircuits.ActiveKwh) > 0.1 * run.Count;
        });
    }

    public static void DropLoads(SiteCircuits site, bool underlyingIsKnown)
    {
        foreach (ChannelRole role in (ChannelRole[])[ChannelRole.HotWater, ChannelRole.Hvac, ChannelRole.Other])
        {
            Drop(site, role, circuit => LoadTest(circuit, underlyingIsKnown ? site.Underlying() : null));
        }
    }

    /// <summary>Judges a circuit's zeros by its habits, and by the rest of the home's load where that is known.</summary>
    private static Func<Run, bool> LoadTest(Circuit circuit, Track? rest)
    {
        Run[] daysInUse = [.. Days(new Run(0, circuit.Count)).Where(day => Daily(circuit, day) > SiteCircuits.ActiveKwh)];
        double ownKwh = daysInUse.Select(day => Daily(circuit, day)).Mean();
        (double usualKwh, double spreadKwh) = daysInUse.Select(day => Daily(rest, day)).Where(double.IsFinite).MeanStandardDeviation();

        // If the appliance runs on, the grid still sees it. Days are alike within a week, so more of them prove little more.
        double Excess(Run run) => circuit.BehindMeter ? Daily(rest, run) - usualKwh : double.NaN;
        bool ShowsInRest(Run part) => Excess(part) > Math.Max(ownKwh / 2, 2.5 * spreadKwh / Math.Sqrt(Math.Min(part.Count, Week) / 24.0));
        bool BreaksHabit(Run run) => RanDailyAround(circuit, run) && !(Daily(rest, run) < 0.75 * usualKwh);
        bool DiedWithGrid(Run run) => rest is not null && run.Count > Month && double.IsNaN(Daily(rest, run));

        // Hot water is needed in any weather, but a mild spell rests HVAC. Either may be switched off for a season.
        return run =>
            circuit.Role == ChannelRole.Other
                ? run.Count >= 2 * Month || BreaksHabit(run)
                : Parts(run).Any(ShowsInRest)
                    || DiedWithGrid(run)
                    || (
                        run.Count <= Month
                        && BreaksHabit(run)
                        && (
                            circuit.Role == ChannelRole.HotWater
                            || (double.IsNaN(Excess(run)) ? run.Count >= Week : Excess(run) > ownKwh / 4)
                        )
                    );
    }

    private static void Drop(SiteCircuits site, ChannelRole role, Func<Circuit, Func<Run, bool>> testOf)
    {
        foreach (Circuit circuit in site.With(role))
        {
            List<Run> runs = StillRuns(circuit);
            if (runs.Count == 0)
            {
                continue;
            }

            Func<Run, bool> isDead = circuit.Channel.Rule?.Zeros is Zeros stated ? _ => stated == Zeros.Missing : testOf(circuit);
            ILookup<bool, Run> dead = runs.ToLookup(isDead);
            if (dead.Contains(true))
            {
                dead[true].ToList().ForEach(run => circuit.Drop(run, Fault.DeadChannel));
                site.Report(circuit, "dead_channel", $"It is dead for {site.Describe([.. dead[true]])}. This counts as missing.");
            }

            if (dead.Contains(false) && role != ChannelRole.Other)
            {
                site.Report(
                    circuit,
                    "idle",
                    $"It is zero for {site.Describe([.. dead[false]])}, with no sign of a fault. The zeros were kept."
                );
            }
        }
    }

    /// <summary>Runs of zeros, and for grid and solar also of one frozen value. Missing hours do not end them.</summary>
    private static List<Run> StillRuns(Circuit circuit)
    {
        List<Run> runs = Run.Where(
            circuit.Count,
            hour => circuit.Faults[hour] != Fault.None || ReadingChecks.IsZero(circuit.Kwh[hour]),
            LeastHours
        );
        if (circuit.Role is ChannelRole.Grid or ChannelRole.Solar)
        {
            List<Run> frozen = Run.Where(
                circuit.Count,
                hour => hour > 0 && circuit[hour] == circuit[hour - 1] && !ReadingChecks.IsZero(circuit[hour]),
                LeastHours
            );
            runs.AddRange(2 * frozen.Sum(run => run.Count) < circuit.Faults.AsSpan().Count(Fault.None) ? frozen : []);
        }

        return
        [
            .. from run in runs
            let sound = run.Hours.Where(hour => circuit.Faults[hour] == Fault.None).ToArray()
            where sound.Length >= LeastHours
            select new Run(sound[0], sound[^1] - sound[0] + 1),
        ];
    }

    /// <summary>A phase that serves one appliance is often zero at night, also between its long rests.</summary>
    private static bool IsRestingPhase(SiteCircuits site, Circuit grid)
    {
        if (site.With(ChannelRole.Grid).Length < 2)
        {
            return false;
        }

        int[] nights =
        [
            .. Enumerable
                .Range(0, grid.Count)
                .Except(StillRuns(grid).SelectMany(run => run.Hours))
                .Where(hour => site.Clock.Hour(hour) is >= 21 or < 5),
        ];
        return nights.Count(hour => ReadingChecks.IsZero(grid[hour])) > 0.05 * nights.Length;
    }

    private static bool RanDailyAround(Circuit circuit, Run run)
    {
        double[] days =
        [
            .. Days(new Run(run.Start - Week, Week))
                .Concat(Days(new Run(run.End, Week)))
                .Where(day => day.Start >= 0 && day.End <= circuit.Count)
                .Select(day => Daily(circuit, day))
                .Where(double.IsFinite),
        ];
        return days.Length >= 7 && days.Count(kwh => kwh <= SiteCircuits.ActiveKwh) <= days.Length / 10;
    }

    private static IEnumerable<Run> Days(Run run) => Enumerable.Range(0, run.Count / 24).Select(day => new Run(run.Start + (24 * day), 24));

    /// <summary>A long run in parts of about a month, since a heater that died in spring shows only in autumn.</summary>
    private static IEnumerable<Run> Parts(Run run)
    {
        int parts = Math.Max(1, run.Count / Month),
            length = run.Count / parts;
        return Enumerable.Range(0, parts).Select(part => new Run(run.Start + (part * length), length));
    }

    /// <summary>The mean kWh a day, or NaN if half of the hours are missing.</summary>
    private static double Daily(Track? track, Run run)
    {
        (double sum, int count) = (0, 0);
        for (int hour = run.Start; track is not null && hour < run.End; hour++)
        {
            (sum, count) = track.Faults[hour] == Fault.None ? (sum + track.Kwh[hour], count + 1) : (sum, count);
        }

        return 2 * count > run.Count ? 24 * sum / count : double.NaN;
    }
}
