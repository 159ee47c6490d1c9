using System.Numerics.Tensors;

namespace LoadProfiles.Inference.Processes;

/// <summary>
/// What a day costs. The expected load is bought ahead, a shortage is bought at the balancing price, and an excess is wasted.
/// </summary>
/// <param name="stepH">The length of a step.</param>
/// <param name="retail">Each step's retail price per kWh.</param>
/// <param name="dayAhead">Each step's day-ahead price per kWh.</param>
/// <param name="balancing">Each step's balancing price per kWh.</param>
internal sealed class Settlement(double stepH, double[] retail, double[] dayAhead, double[] balancing)
{
    private readonly int[] dearestFirst = [.. Enumerable.Range(0, balancing.Length).OrderByDescending(step => balancing[step])];

    public double[] Balancing => balancing;

    public double RetailEur(double[] loadKw) => TensorPrimitives.Dot<double>(loadKw, retail) * stepH;

    public double DayAheadEur(double[] boughtKw) => TensorPrimitives.Dot<double>(boughtKw, dayAhead) * stepH;

    /// <param name="loadKw">The load that came about.</param>
    /// <param name="boughtKw">The load that was bought the day before.</param>
    /// <param name="nettingKwh">How much excess can make up for shortage, at any time of the day and without loss.</param>
    /// <param name="reserveKwh">How much further shortage a store from the day before can cover.</param>
    /// <param name="loss">The share that is lost of the energy that refills this store, at the day's mean day-ahead price.</param>
    public double WholesaleEur(double[] loadKw, double[] boughtKw, double nettingKwh = 0, double reserveKwh = 0, double loss = 0)
    {
        double excessKwh = 0;
        for (int step = 0; step < loadKw.Length; step++)
        {
            excessKwh += Math.Max(0, boughtKw[step] - loadKw[step]) * stepH;
        }

        nettingKwh = Math.Min(nettingKwh, excessKwh);
        double refill = dayAhead.Average() / (1 - loss),
            eur = DayAheadEur(boughtKw);
        foreach (int step in dearestFirst)
        {
            // Neither store is used where balancing is cheaper.
            double shortKwh = Math.Max(0, loadKw[step] - boughtKw[step]) * stepH;
            double netted = balancing[step] > 0 ? Math.Min(shortKwh, nettingKwh) : 0;
            double stored = balancing[step] > refill ? Math.Min(shortKwh - netted, reserveKwh) : 0;
            (nettingKwh, reserveKwh) = (nettingKwh - netted, reserveKwh - stored);
            eur += (stored * refill) + ((shortKwh - netted - stored) * balancing[step]);
        }

        return eur;
    }
}
