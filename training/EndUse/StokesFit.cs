using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Fitting;

namespace LoadProfiles.Training.EndUse;

/// <summary>Fits Stokes's form to hourly measurements. Both halves of an hour get the same coefficients.</summary>
internal static class StokesFit
{
    // A sine of one year cannot be told from a constant on much less than that.
    private const int LeastMonthsForSeasons = 8;

    public static StokesDevice Fit(DeviceLoad data, int[] rows)
    {
        double peakKw = Math.Max(data.Load.At(rows).Max(), double.Epsilon);
        bool seasonal = rows.Select(row => data.Calendar[row].Date.Month).Distinct().Count() >= LeastMonthsForSeasons;
        ILookup<int, int> byHour = rows.ToLookup(row => data.Calendar[row].Hour);
        (StokesDay Day, DayType? Type)[] days = data.Device is Device.FridgeFreezer or Device.Dishwasher
            ? [(StokesDay.All, null)]
            : [(StokesDay.Weekday, DayType.Weekday), (StokesDay.Saturday, DayType.Saturday), (StokesDay.Sunday, DayType.Sunday)];

        StokesCoefficients FitHour(int hour, DayType? type)
        {
            int[] own = [.. byHour[hour].Where(row => data.Calendar[row].DayType == (type ?? data.Calendar[row].DayType))];
            int[] used =
                own.Length > 0 ? own
                : byHour.Contains(hour) ? [.. byHour[hour]]
                : rows;
            return Coefficients(
                data.Device,
                [.. used.Select(row => (data.Calendar[row].Date.DayOfYear, data.Load[row] / peakKw))],
                seasonal
            );
        }

        return new StokesDevice(
            days.ToDictionary(
                day => day.Day,
                day => Enumerable.Range(0, 24).SelectMany(hour => Enumerable.Repeat(FitHour(hour, day.Type), 2)).ToArray()
            ),
            peakKw
        );
    }

    private static StokesCoefficients Coefficients(Device device, (int DayOfYear, double Fraction)[] points, bool seasonal)
    {
        bool lighting = device == Device.Lighting;
        double[] Terms(int dayOfYear)
        {
            // scale sin(a - phase) = scale cos(phase) sin(a) - scale sin(phase) cos(a), which is linear in its two factors.
            (double first, double second) = StokesModel.AnglesRad(device, dayOfYear);
            return [1, Math.Sin(first), -Math.Cos(first), lighting ? Math.Sin(second) : 0, lighting ? -Math.Cos(second) : 0];
        }

        // Lighting's two sines are the same all summer, and the ridge keeps them from cancelling with huge scales.
        double[] c = seasonal
            ? NormalEquations.Of(points.Select(point => (Terms(point.DayOfYear), point.Fraction))).AddPenalty(0.01).Solve()
            : [points.Average(point => point.Fraction), 0, 0, 0, 0];
        static double Phase(double cos, double sin) => (Math.Atan2(sin, cos) + Math.Tau) % Math.Tau;
        var fitted = new StokesCoefficients(double.Hypot(c[1], c[2]), Phase(c[1], c[2]), c[0], double.Hypot(c[3], c[4]), Phase(c[3], c[4]));
        return lighting
            ? fitted with
            {
                Least = Math.Max(0, points.Min(point => point.Fraction)),
                Most = points.Max(point => point.Fraction),
            }
            : fitted;
    }
}
