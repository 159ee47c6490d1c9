using LoadProfiles.Datasets.Communities;

namespace LoadProfiles.Training.Communities;

/// <summary>Finds readings that are there but were never measured: spikes, outages logged as zeros, and copies of earlier days.</summary>
internal static class ReadingChecks
{
    public static bool IsZero(double kwh) => Math.Abs(kwh) < 0.0005;

    /// <summary>Run before any statistics, since a few huge readings inflate the standard deviation and so hide each other.</summary>
    public static void DropSpikes(SiteCircuits site)
    {
        const double LeastKwh = 15,
            TimesUsualPeak = 5;
        foreach (Circuit circuit in site.InUse.Where(circuit => Array.Exists(circuit.Kwh, kwh => Math.Abs(kwh) > LeastKwh)))
        {
            double limit = Math.Max(LeastKwh, TimesUsualPeak * circuit.SizeQuantile(0.98, SiteCircuits.ActiveKwh));
            int[] spikes = [.. Enumerable.Range(0, circuit.Count).Where(hour => Math.Abs(circuit[hour]) > limit)];
            if (spikes.Length > 0)
            {
                int worst = spikes.MaxBy(hour => Math.Abs(circuit.Kwh[hour]));
                Array.ForEach(spikes, hour => circuit.Drop(hour, Fault.Spike));
                string found = Invariant($"{Math.Abs(circuit.Kwh[worst]):N0} kWh in an hour on {site.Clock.Date(worst)}");
                site.Report(
                    circuit,
                    "spike",
                    spikes.Length == 1
                        ? $"An impossible reading of {found} was dropped."
                        : Invariant($"{spikes.Length} impossible readings were dropped, up to {found}.")
                );
            }
        }
    }

    public static void IgnoreUnusedChannels(SiteCircuits site)
    {
        foreach (
            Circuit circuit in site.InUse.Where(circuit =>
                circuit.Channel.Rule?.Zeros != Zeros.Real && double.IsNaN(circuit.SizeQuantile(1, above: 0.002))
            )
        )
        {
            site.Report(
                circuit,
                "unused_channel",
                "It never reads anything, and was ignored.",
                needsReview: circuit.Role is not (ChannelRole.Other or ChannelRole.Export)
            );
            circuit.Role = ChannelRole.Ignore;
        }
    }

    /// <summary>Drops the hours in which every channel is zero.</summary>
    /// <returns>Whether it kept some, as the noons of a home whose solar is not metered.</returns>
    public static bool DropSilence(SiteCircuits site)
    {
        Circuit[] circuits = site.InUse;
        bool IsSilent(int hour)
        {
            // Without a reading of the grid, zeros only mean that the appliances are off.
            bool hasGrid = false;
            foreach (Circuit circuit in circuits)
            {
                if (!float.IsNaN(circuit.Kwh[hour]) && !IsZero(circuit.Kwh[hour]))
                {
                    return false;
                }

                hasGrid |= circuit.Role == ChannelRole.Grid && !float.IsNaN(circuit.Kwh[hour]);
            }

            return hasGrid;
        }

        List<Run> runs = Run.Where(site.Clock.Count, IsSilent);
        bool IsDaytime(Run run) => site.Clock.Hour(run.Start) >= 5 && site.Clock.Hour(run.Start) + run.Count <= 22;
        int noons = runs.Count(IsDaytime);
        bool sunExplains =
            !site.Has(ChannelRole.Solar) && noons > 0 && (site.Facts.SolarKw > 0 || (noons >= 10 && noons >= 0.9 * runs.Count));
        runs.RemoveAll(run => sunExplains && IsDaytime(run));
        if (runs.Count > 0)
        {
            runs.ForEach(run => Array.ForEach(circuits, circuit => circuit.Drop(run, Fault.SiteSilent)));
            site.Report(null, "site_silent", $"All channels are zero for {site.Describe(runs)}. This counts as missing.");
        }

        return sunExplains;
    }

    /// <summary>Some publishers fill gaps with an earlier day or week. No real load repeats to the watt-hour for two days.</summary>
    public static void DropCopies(SiteCircuits site)
    {
        const int LeastHours = 48;
        const double RoundingKwh = 0.0025,
            LevelKwh = 0.01;
        foreach (Circuit circuit in site.InUse.Where(circuit => circuit.Role != ChannelRole.Other))
        {
            // An appliance on a timer can repeat a few levels. The weather cannot, though a dark day has only a few.
            int leastLevels = circuit.Role == ChannelRole.Solar ? 6 : 16;
            float[] kwh = circuit.Kwh;
            bool[] copied = new bool[kwh.Length];
            foreach (int lag in (int[])[24, 48, 7 * 24, 14 * 24])
            {
                Run.Where(kwh.Length, hour => hour >= lag && Math.Abs(kwh[hour] - kwh[hour - lag]) < RoundingKwh, LeastHours)
                    .FindAll(run => run.Hours.Select(hour => Math.Round(kwh[hour] / LevelKwh)).Distinct().Count() >= leastLevels)
                    .ConvertAll(run => WithoutBlankEnds(circuit, run))
                    .ForEach(run => Array.Fill(copied, true, run.Start, run.Count));
            }

            List<Run> runs = Run.Where(kwh.Length, hour => copied[hour]);
            if (2 * runs.Sum(run => run.Count) > circuit.Faults.Count(fault => fault == Fault.None))
            {
                site.Report(circuit, "repeats", "Most of its days repeat earlier ones exactly, as generated data does. They were kept.");
            }
            else if (runs.Count > 0)
            {
                runs.ForEach(run => circuit.Drop(run, Fault.Copied));
                site.Report(
                    circuit,
                    "copied",
                    $"The readings are exact copies of earlier days for {site.Describe(runs)}. This counts as missing."
                );
            }
        }
    }

    /// <summary>The zeros that we put in at night equal earlier ones, but are no copies.</summary>
    private static Run WithoutBlankEnds(Circuit circuit, Run run) =>
        run.Hours.Where(hour => circuit.BlankAtNight?[hour] != true).ToArray() is [int first, .., int last]
            ? new Run(first, last - first + 1)
            : run;
}
