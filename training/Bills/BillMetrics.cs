using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Bills;

/// <summary>A month's measured typical profile beside a prediction by a model that did not see its user.</summary>
internal sealed record HeldOutBill(BillPair Truth, double[] Predicted)
{
    public bool HasInterval => Predicted.Length > Tariff.Slots;
}

/// <summary>The paper's errors (section IV-E). Each hour counts as often as its type of day occurs. NaN where one is undefined.</summary>
internal static class BillMetrics
{
    public static double NmaePct(HeldOutBill month, DayType? only = null)
    {
        double error = 0,
            energy = 0;
        foreach ((double truth, double predicted, int days) in Hours([month], only))
        {
            (error, energy) = (error + (days * Math.Abs(predicted - truth)), energy + (days * truth));
        }

        return energy > 0 ? 100 * error / energy : double.NaN;
    }

    public static double BillNmaePct(HeldOutBill month)
    {
        BillFacts bill = month.Truth.Bill;
        return 100 * bill.BillOf(month.Predicted).Zip(bill.BandKwh, (a, b) => Math.Abs(a - b)).Sum() / bill.TotalKwh;
    }

    /// <summary>The share of hours inside the interval.</summary>
    public static double CoveragePct(HeldOutBill month, DayType? only = null)
    {
        bool Inside(int slot) =>
            month.Truth.LoadKw[slot] >= month.Predicted[Tariff.Slots + slot]
            && month.Truth.LoadKw[slot] <= month.Predicted[(2 * Tariff.Slots) + slot];
        return month.HasInterval
            ? 100.0 * SlotsOf(only).Where(Inside).Sum(month.Truth.Bill.DaysOf) / SlotsOf(only).Sum(month.Truth.Bill.DaysOf)
            : double.NaN;
    }

    /// <summary>The mean jump between neighbouring hours of different bands, as a percentage of the month's mean load.</summary>
    public static double EdgeStepPct(BillFacts bill, IReadOnlyList<double> loadKw)
    {
        int[] edges = [.. SlotsOf(null).Where(slot => slot % 24 > 0 && bill.Tariff.BandOf(slot) != bill.Tariff.BandOf(slot - 1))];
        return 100
            * edges.Sum(slot => bill.DaysOf(slot) * Math.Abs(loadKw[slot] - loadKw[slot - 1]))
            / edges.Sum(bill.DaysOf)
            / bill.MeanKw;
    }

    /// <summary>The NMAE between the duration curves of a user's rebuilt months.</summary>
    public static double DurationCurveErrorPct(IEnumerable<HeldOutBill> months, DayType? only = null)
    {
        (double Truth, double Predicted, int Days)[] hours = [.. Hours(months, only)];
        double[] Curve(Func<(double Truth, double Predicted, int Days), double> load) =>
            [.. hours.OrderBy(load).SelectMany(hour => Enumerable.Repeat(load(hour), hour.Days))];
        return hours.Any(hour => hour.Truth > 0) ? Metrics.NmaePct(Curve(hour => hour.Truth), Curve(hour => hour.Predicted)) : double.NaN;
    }

    /// <summary>Pearson's r over a user's rebuilt months.</summary>
    public static double Correlation(IEnumerable<HeldOutBill> months, DayType? only = null)
    {
        (double Truth, double Predicted, int Days)[] hours = [.. Hours(months, only)];
        return hours.All(hour => hour.Predicted == hours[0].Predicted) || hours.All(hour => hour.Truth == hours[0].Truth)
            ? double.NaN
            : MathNet.Numerics.Statistics.Correlation.WeightedPearson(
                hours.Select(hour => hour.Truth),
                hours.Select(hour => hour.Predicted),
                hours.Select(hour => (double)hour.Days)
            );
    }

    private static IEnumerable<int> SlotsOf(DayType? only) =>
        only is DayType day ? Enumerable.Range(24 * (int)day, 24) : Enumerable.Range(0, Tariff.Slots);

    private static IEnumerable<(double Truth, double Predicted, int Days)> Hours(IEnumerable<HeldOutBill> months, DayType? only) =>
        from month in months
        from slot in SlotsOf(only)
        select (month.Truth.LoadKw[slot], month.Predicted[slot], month.Truth.Bill.DaysOf(slot));
}
