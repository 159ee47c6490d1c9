using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.TimeUse;
using LoadProfiles.Inference.EndUse;

namespace LoadProfiles.Inference.Countries;

/// <summary>The hourly inputs that follow only the clock and the calendar, and so are the same in all regions that share those.</summary>
internal sealed class Habits(LocalCalendar calendar, ActivityCurves activity, EndUseNetworks networks)
{
    private readonly double[][] usage = Array.ConvertAll(EndUseNetworks.Devices, device => networks.Usage(device, calendar, activity));

    public LocalCalendar Calendar => calendar;

    /// <summary>People at home and awake, with a peak of 1.</summary>
    public double[] Awake => field ??= activity.Usage(Activity.HomeAwake, calendar);

    /// <summary><see cref="Awake"/> an hour before.</summary>
    public double[] AwakeBefore => field ??= Conditions.Earlier(Awake, 1);

    /// <summary><see cref="Awake"/> two hours before.</summary>
    public double[] AwakeTwoBefore => field ??= Conditions.Earlier(Awake, 2);

    /// <summary><see cref="AwakeBefore"/> in the <see cref="Daytime"/>.</summary>
    public double[] AwakeBeforeByDay => [.. Daytime.Zip(AwakeBefore, (day, awake) => day * awake)];

    /// <summary>People cooking, with a peak of 1.</summary>
    public double[] Cooking => field ??= activity.Usage(Activity.Cooking, calendar);

    /// <summary>1 from 09:00 to 19:00 on the local clock, fading over the two hours on each side.</summary>
    public double[] Daytime => field ??= calendar.Select(hour => Math.Clamp(Math.Min(hour.Hour - 6, 21 - hour.Hour) / 3.0, 0, 1));

    /// <summary>What a device's network takes beside the weather.</summary>
    public double[] Usage(Device device) => usage[(int)device];

    public double[] Constant(double value) => [.. Enumerable.Repeat(value, calendar.Count)];
}
