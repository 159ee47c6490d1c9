using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.EndUse;

/// <summary>One device's hourly load beside its weather input, on one clock. An hour that lacks either has a load of NaN.</summary>
internal sealed class DeviceLoad
{
    public DeviceLoad(Device device, LocalCalendar calendar, double[] load, WeatherSeries weather)
    {
        Device = device;
        Calendar = calendar;
        Weather = EndUseNetworks.WeatherOf(device, weather.Over(calendar.Range)).ToArray();
        Load = [.. load.Select((value, hour) => double.IsNaN(Weather[hour]) ? double.NaN : value)];
        Rows = Splits.Known(Load);
    }

    public Device Device { get; }

    public LocalCalendar Calendar { get; }

    public double[] Weather { get; }

    public double[] Load { get; }

    /// <summary>Whether Monday has a daily profile of its own.</summary>
    public bool MondayApart { get; init; }

    /// <summary>The hours that can be trained on.</summary>
    public int[] Rows { get; }

    /// <summary>The paper's S: the mean load of some rows per day type and hour, scaled to a peak of 1.</summary>
    public double[] DailyUsage(int[] rows)
    {
        double[] load = Load.Only(rows);
        double[] byHour = Calendar.MeanBy(load, 24, hour => hour.Hour);
        double[] bySlot = Calendar.MeanBy(load, EndUseNetworks.UsageSlots, hour =>
            MondayApart ? EndUseNetworks.UsageSlot(hour) : hour.Slot
        );
        if (!MondayApart)
        {
            Array.Copy(bySlot, 0, bySlot, LocalHour.Slots, 24);
        }

        // Table 2 gives these two devices one profile for all days.
        bool sameEveryDay = Device is Device.FridgeFreezer or Device.Dishwasher;
        double[] usage = [.. bySlot.Select((mean, slot) => sameEveryDay || double.IsNaN(mean) ? byHour[slot % 24] : mean)];
        double overall = Load.At(rows).Average();
        usage = Array.ConvertAll(usage, mean => double.IsNaN(mean) ? overall : mean);
        double peak = usage.Max();
        return Array.ConvertAll(usage, mean => peak > 0 ? mean / peak : 0);
    }

    public double[] EveryHour(double[] dailyUsage) => Calendar.Select(hour => dailyUsage[EndUseNetworks.UsageSlot(hour)]);
}
