using System.Numerics.Tensors;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Processes;
using NodaTime;

namespace LoadProfiles.Inference.Processes;

/// <summary>One day of a profile, with the times in the price series that its steps are priced at.</summary>
internal sealed record TradingDay(DemandProfile Profile, Instant[] PriceTimes)
{
    /// <summary>In the profile's own unit, to compare its days by.</summary>
    public double Energy => TensorPrimitives.Sum(Profile.Load.Span);

    /// <summary>The days that have both load and prices. A single day of either goes with every day of the other, by the clock.</summary>
    public static List<TradingDay> Of(DemandProfile profile, Timeline? prices, ICollection<string> notes)
    {
        List<DemandProfile> days = DaysOf(profile, notes);
        Timeline time = profile.Time;
        if (prices is null)
        {
            return days.ConvertAll(day => new TradingDay(day, Starts(day.Time)));
        }

        // Dated prices are read on the homes' clock, where that is known.
        prices = time.HasDates && prices.HasDates ? prices with { Zone = time.Zone } : prices;
        Instant[] ByClock(Timeline day, LocalDate date) =>
            [.. Enumerable.Range(0, day.Count).Select(step => prices.Zone.AtLeniently(date + day.Local(step).TimeOfDay).ToInstant())];
        if (prices.IsOneDay)
        {
            return days.ConvertAll(day => new TradingDay(day, ByClock(day.Time, prices.Local(0).Date)));
        }

        if (days is [DemandProfile only] && prices.WholeDays() is [_, ..] priced)
        {
            notes.Add(
                Invariant(
                    $"The profile's one day is laid on each whole day of the prices ({priced.Count}), by the clock of {prices.Zone.Id}."
                )
            );
            return priced.ConvertAll(day => new TradingDay(only, ByClock(only.Time, prices.Local(day.First).Date)));
        }

        List<DemandProfile> covered = days.FindAll(day =>
            time.HasDates == prices.HasDates && day.Time.Start >= prices.Start && day.Time.End <= prices.End
        );
        if (covered.Count < days.Count)
        {
            notes.Add(Invariant($"Days of the profile that have no prices and were left out: {days.Count - covered.Count}."));
        }

        return covered.Count > 0
            ? covered.ConvertAll(day => new TradingDay(day, Starts(day.Time)))
            : throw new InputException(
                $"The prices ({prices}) cover no whole day of {profile.Name} ({time}).",
                "Give prices for the profile's days, or one whole day of either."
            );
    }

    private static Instant[] Starts(Timeline time) => [.. Enumerable.Range(0, time.Count).Select(step => time[step])];

    private static List<DemandProfile> DaysOf(DemandProfile profile, ICollection<string> notes)
    {
        Timeline time = profile.Time;
        if (!double.IsInteger(Duration.FromDays(1) / time.Step))
        {
            throw new InputException(
                $"The step of {profile.Name} ({time}) does not divide a trading day.",
                "Choose one that does with --step."
            );
        }

        List<DemandProfile> days = time.IsOneDay
            ? [profile]
            :
            [
                .. time.WholeDays()
                    .Where(day => profile.Load.Span.Slice(day.First, day.Count).ContainsAnyExcept(0))
                    .Select(day => profile.Part(day.First, day.Count)),
            ];
        if (time.Count - days.Sum(day => day.Time.Count) is > 0 and int unused)
        {
            notes.Add(
                Invariant($"Steps outside the whole days with load, by the clock of {time.Zone.Id}, that were left out: {unused:N0}.")
            );
        }

        return days.Count > 0
            ? days
            : throw new InputException(
                $"There is no whole trading day with load in {profile.Name} ({time}).",
                $"Give at least one day from midnight to midnight in {time.Zone.Id}, or name another clock with --zone."
            );
    }
}
