using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Inference.Bills;

/// <summary>The load that a model predicts from one bill.</summary>
public sealed class BillProfile
{
    private readonly BillFacts facts;
    private readonly double[] typicalKw;

    internal BillProfile(Bill bill, BillFacts facts, ReadOnlySpan<double> output)
    {
        (Bill, this.facts) = (bill, facts);

        // ONNX computes in single precision, and a bill is met exactly.
        double[] raw = output[..Tariff.Slots].ToArray();
        bool meetsBands = facts.BillOf(raw).Zip(facts.BandKwh).All(band => Math.Abs(band.First - band.Second) <= 1e-5 * band.Second);
        typicalKw = meetsBands ? facts.ScaledToBands(raw) : facts.ScaledToTotal(raw);
        if (output.Length > Tariff.Slots)
        {
            LowKw = output[Tariff.Slots..(2 * Tariff.Slots)].ToArray();
            HighKw = output[(2 * Tariff.Slots)..].ToArray();
        }
    }

    /// <summary>The bill.</summary>
    public Bill Bill { get; }

    /// <summary>The mean load of each hour of a work day, a Saturday, and a Sunday or holiday, on the local clock.</summary>
    public ReadOnlyMemory<double> TypicalKw => typicalKw;

    /// <summary>The lower edge of the 80% interval of each of those means. Empty for a model that gives none.</summary>
    public ReadOnlyMemory<double> LowKw { get; }

    /// <summary>The upper edge of that interval.</summary>
    public ReadOnlyMemory<double> HighKw { get; }

    /// <summary>The hours of the local month, in UTC.</summary>
    public HourRange Hours => Calendar.Hours;

    internal TariffMonth Calendar => facts.Tariff.Month(Bill.Year, Bill.Month);

    /// <summary>The load of each of <see cref="Hours"/>.</summary>
    public double[] HourlyKw()
    {
        double[] slots = OnCalendarKw();
        return Array.ConvertAll(Calendar.Slots, slot => slots[slot]);
    }

    /// <summary>The typical profile, with a band that gains or loses an hour at a clock change scaled to keep its energy.</summary>
    internal double[] OnCalendarKw()
    {
        TariffMonth month = Calendar;
        if (month.Hours.Count % 24 == 0)
        {
            return typicalKw;
        }

        double[] laidOut = new double[facts.BandKwh.Count];
        Array.ForEach(month.Slots, slot => laidOut[facts.Tariff.BandOf(slot)] += typicalKw[slot]);
        double[] factors = [.. facts.BillOf(typicalKw).Zip(laidOut, BillFacts.Ratio)];
        return [.. typicalKw.Select((kw, slot) => kw * factors[facts.Tariff.BandOf(slot)])];
    }
}
