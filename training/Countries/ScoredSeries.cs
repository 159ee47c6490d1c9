using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Countries;

/// <summary>A measured series beside predictions of it, all scaled to a mean of 1 over the hours with a reading and NaN in the others.</summary>
internal sealed class ScoredSeries
{
    private readonly string metricPrefix;

    public ScoredSeries(ModelledSeries series, IEnumerable<(string Model, double[] Load)> predictions, string metricPrefix = "")
    {
        Series = series;
        this.metricPrefix = metricPrefix;
        Measured = series.Aligned.Load.Relative(series.Known);
        Predictions = [.. predictions.Select(one => (one.Model, one.Load.Only(series.Known).Relative(series.Known)))];
    }

    public ModelledSeries Series { get; }

    public double[] Measured { get; }

    public IReadOnlyList<(string Model, double[] Load)> Predictions { get; }

    private LocalCalendar Calendar => Series.Aligned.Calendar;

    /// <summary>Every metric per country, as the mean of its series, and as the mean of the countries.</summary>
    public static IReadOnlyList<Score> Scores(IEnumerable<ScoredSeries> all) =>
        Score.WithOverall(
            all.SelectMany(series =>
                    series.Predictions.SelectMany(one =>
                        series
                            .Errors(one.Load)
                            .Select(error => new Score(
                                one.Model,
                                series.Series.Country.Code,
                                series.metricPrefix + error.Metric,
                                error.Value
                            ))
                    )
                )
                .Where(score => double.IsFinite(score.Value))
                .GroupBy(score => score with { Value = 0 })
                .Select(same => same.Key with { Value = same.Average(score => score.Value) })
        );

    /// <summary>The mean load over the peak.</summary>
    public double LoadFactor(double[] load) => 1 / load.At(Series.Known).Max();

    /// <summary>The mean load of winter over that of summer; NaN for a series that lacks either.</summary>
    public double WinterSummerRatio(double[] load)
    {
        double[] means = Calendar.MeanBy(load, 4, hour => (int)hour.Season);
        return means[(int)Season.Winter] / means[(int)Season.Summer];
    }

    // Errors have no sign, so that they cannot cancel in a mean over countries.
    private (string Metric, double Value)[] Errors(double[] load)
    {
        double[] truth = Measured.At(Series.Known),
            predicted = load.At(Series.Known);
        double[] MeanDay(double[] values) => [.. Calendar.MeanBy(values, 24, hour => hour.Hour).Where(double.IsFinite)];
        return
        [
            ("nmae_pct", Metrics.NmaePct(truth, predicted)),
            ("nrmse_pct", Metrics.NrmsePct(truth, predicted)),
            ("mean_day_r2", Metrics.R2(MeanDay(Measured), MeanDay(load))),
            ("peak_error_pct", 100 * Math.Abs((predicted.Max() / truth.Max()) - 1)),
            ("peak_hour_error_h", PeakHours(Measured).Zip(PeakHours(load), (a, b) => Math.Abs(Math.IEEERemainder(a - b, 24))).Average()),
            ("load_factor_error", Math.Abs(LoadFactor(load) - LoadFactor(Measured))),
            ("winter_summer_ratio_error", Math.Abs(WinterSummerRatio(load) - WinterSummerRatio(Measured))),
            ("duration_curve_nmae_pct", Metrics.NmaePct([.. truth.Order()], [.. predicted.Order()])),
        ];
    }

    /// <summary>The local hour at which each season's mean day peaks.</summary>
    private IEnumerable<int> PeakHours(double[] load) =>
        Calendar
            .MeanBy(load, 4 * 24, hour => (24 * (int)hour.Season) + hour.Hour)
            .Chunk(24)
            .Where(day => day.Any(double.IsFinite))
            .Select(day => Array.IndexOf(day, day.Max()));
}
