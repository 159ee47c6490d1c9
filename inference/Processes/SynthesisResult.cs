using System.Numerics.Tensors;
using LoadProfiles.Datasets.Output;

namespace LoadProfiles.Inference.Processes;

/// <summary>What a synthesis drew.</summary>
public sealed class SynthesisResult
{
    internal SynthesisResult(
        Synthesis settings,
        ProcessModel model,
        double processes,
        DrawnSeries drawn,
        HomePeak[] peaks,
        IReadOnlyList<Score> scores,
        Provenance provenance
    ) => (Settings, Model, Processes, Drawn, Peaks, Scores, Provenance) = (settings, model, processes, drawn, peaks, scores, provenance);

    /// <summary>The rows of <c>metrics.csv</c>.</summary>
    public IReadOnlyList<Score> Scores { get; }

    /// <summary>The data, settings and notes behind it.</summary>
    public Provenance Provenance { get; }

    internal Synthesis Settings { get; }

    internal ProcessModel Model { get; }

    internal double Processes { get; }

    internal DrawnSeries Drawn { get; }

    internal HomePeak[] Peaks { get; }
}

/// <summary>What is kept of the series as they go by: the first, their mean, and the means of their statistics.</summary>
internal sealed class DrawnSeries(double[] expectedKw, double stepH)
{
    private readonly double[] sumKw = new double[expectedKw.Length];
    private double peakKw,
        loadFactor,
        deviationPct;
    private int count,
        withLoad;

    public double[] ExpectedKw => expectedKw;

    public double[] FirstKw { get; private set; } = [];

    public double[] MeanKw => Array.ConvertAll(sumKw, kw => kw / count);

    public double[] Add(double[] kw)
    {
        FirstKw = count++ == 0 ? kw : FirstKw;
        TensorPrimitives.Add(sumKw, kw, sumKw);
        deviationPct += ProcessModel.DeviationPct(kw, expectedKw);
        if (TensorPrimitives.Max<double>(kw) is > 0 and double peak)
        {
            peakKw += peak;
            loadFactor += TensorPrimitives.Sum<double>(kw) / kw.Length / peak;
            withLoad++;
        }

        return kw;
    }

    public (string Metric, double Value)[] Means() =>
        [
            ("energy_kwh", sumKw.Sum() * stepH / count),
            ("peak_kw", peakKw / count),
            ("load_factor", loadFactor / Math.Max(1, withLoad)),
            ("deviation_pct", deviationPct / count),
        ];
}
