using System.Numerics.Tensors;
using LoadProfiles.Datasets.Bills;

namespace LoadProfiles.Inference.Bills;

/// <summary>The sum of all users in one month.</summary>
internal sealed class PortfolioMonth(TariffMonth calendar)
{
    public TariffMonth Calendar { get; } = calendar;

    /// <summary>The load of each hour of the three types of day.</summary>
    public double[] SlotKw { get; } = new double[Tariff.Slots];

    public int Users { get; set; }

    public double[] HourlyKw => Array.ConvertAll(Calendar.Slots, slot => SlotKw[slot]);
}

/// <summary>Adds profiles up, in memory that grows only with the number of months.</summary>
internal sealed class Portfolio
{
    public SortedDictionary<(int Year, int Month), PortfolioMonth> Months { get; } = [];

    public void Add(BillProfile profile)
    {
        (int, int) key = (profile.Bill.Year, profile.Bill.Month);
        PortfolioMonth month = Months.GetValueOrDefault(key) ?? (Months[key] = new PortfolioMonth(profile.Calendar));
        TensorPrimitives.Add<double>(month.SlotKw, profile.OnCalendarKw(), month.SlotKw);
        month.Users++;
    }
}
