using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Inference.EndUse;

/// <summary>Stokes's (2005) model of device load: Eqs. 1 and 2 of Schlemminger et al. (2021), with the phase subtracted.</summary>
internal static class StokesModel
{
    /// <summary>Each hour's mean load in kW.</summary>
    public static double[] LoadKw(Device device, StokesDevice tables, LocalCalendar calendar) =>
        calendar.Select(hour =>
        {
            StokesCoefficients[] day = CoefficientsOf(tables, hour);
            int dayOfYear = hour.Date.DayOfYear;
            return tables.PeakKw
                * (Fraction(device, day[2 * hour.Hour], dayOfYear) + Fraction(device, day[(2 * hour.Hour) + 1], dayOfYear))
                / 2;
        });

    /// <summary>A half hour's load as a fraction of the annual peak.</summary>
    public static double Fraction(Device device, StokesCoefficients c, int dayOfYear)
    {
        (double first, double second) = AnglesRad(device, dayOfYear);
        double load = (c.Scale * Math.Sin(first - c.PhaseRad)) + (c.Scale2 * Math.Sin(second - c.Phase2Rad)) + c.Constant;
        return Math.Max(c.Least, Math.Min(c.Most, load));
    }

    /// <summary>The season as an angle for each sine. Outside British Summer Time, lighting's two move 34 days each way.</summary>
    public static (double First, double Second) AnglesRad(Device device, int dayOfYear)
    {
        int shift = device == Device.Lighting && dayOfYear is < 84 or > 301 ? 34 : 0;
        return (Math.Tau * (dayOfYear + shift) / 365, Math.Tau * (dayOfYear - shift) / 365);
    }

    private static StokesCoefficients[] CoefficientsOf(StokesDevice tables, LocalHour hour) =>
        tables.Days.GetValueOrDefault(
            hour.DayType switch
            {
                DayType.Sunday => StokesDay.Sunday,
                DayType.Saturday => StokesDay.Saturday,
                _ => hour.IsWorkingMonday && tables.Days.ContainsKey(StokesDay.Monday) ? StokesDay.Monday : StokesDay.Weekday,
            }
        ) ?? tables.Days[StokesDay.All];
}
