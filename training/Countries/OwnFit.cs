using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Inference.Countries;

namespace LoadProfiles.Training.Countries;

/// <summary>One country's own adjustment, on top of shared weights that have not seen it, with its held-out predictions.</summary>
internal sealed class OwnFit
{
    public const string Retrained = "retrained";
    private const int LeastMonthsForSeasons = 10;

    /// <summary>A year of data gives the penalty 1/52 of this, and fewer weeks a stronger one.</summary>
    private const double PenaltyWeeks = 0.02;

    private readonly FitSeries[] own;
    private readonly Weights shared;

    public OwnFit(FitSeries[] own, Weights shared)
    {
        this.own = own;
        this.shared = shared;
        SpansSeasons =
            own.SelectMany(series => series.Rows.Select(row => HourOf(series, row).Date.Month))
                .CountBy(month => month)
                .Count(month => month.Value >= 72) >= LeastMonthsForSeasons;
        RepeatsDays = own.Any(series => HasRepeatedDays(series.Series.Aligned));
        Weights = Fit(own);
        HeldOut = PredictEachHalf();
    }

    public Country Country => own[0].Country;

    public bool HasSpaceHeating => own.All(series => series.Series.Aligned.Series.HasSpaceHeating);

    public bool SpansSeasons { get; }

    /// <summary>Whether the data is mean days laid on a calendar, where a held-out week would be a copy of a fitted one.</summary>
    public bool RepeatsDays { get; }

    public Weights Weights { get; }

    public IReadOnlyList<ScoredSeries> HeldOut { get; }

    /// <summary>Scores another time, before and after the adjustment.</summary>
    public ScoredSeries Test(FitSeries other) =>
        new(other.Series, [(CountryModel.Calibrated, other.Total(shared)), (Retrained, other.Total(Weights))], "test_");

    private static LocalHour HourOf(FitSeries series, int row) => series.Series.Aligned.Calendar[row];

    private static bool HasRepeatedDays(AlignedLoad aligned)
    {
        string[] days =
        [
            .. aligned
                .Calendar.Days()
                .Select(day => aligned.Load[day.Start..(day.Start + day.Count)])
                .Where(day => day.All(double.IsFinite))
                .Select(day => string.Join(' ', day)),
        ];
        return days.Distinct().Count() < days.Length / 2;
    }

    private int HalfOf(FitSeries series, int row) => (RepeatsDays ? HourOf(series, row).Date.Month : HourOf(series, row).Week) % 2;

    private Weights Fit(FitSeries[] seen)
    {
        bool weather = own.All(series => series.Series.Aligned.Series.Weather is not null);
        double weeks = seen.Sum(series => series.Rows.Length) / 168.0;
        return CalibrationFit
            .Adjust(seen, shared, PenaltyWeeks / weeks, driver => driver.Needs switch
                {
                    Evidence.MostOfAYear => SpansSeasons,
                    Evidence.MatchingWeather => weather,
                    _ => true,
                })
            .Rounded();
    }

    /// <summary>Fits on the even weeks or months to predict the odd ones, and the other way round.</summary>
    private ScoredSeries[] PredictEachHalf()
    {
        if (
            own.FirstOrDefault(series => series.Rows.All(row => HalfOf(series, row) == HalfOf(series, series.Rows[0])))
            is FitSeries oneSided
        )
        {
            throw new InputException(
                oneSided.Series.Aligned.Series.Source.Name,
                null,
                "There is too little data to hold any out.",
                $"Give some consecutive {(RepeatsDays ? "months" : "weeks")}."
            );
        }

        Weights Without(int half) =>
            Fit([.. own.Select(series => series with { Rows = [.. series.Rows.Where(row => HalfOf(series, row) != half)] })]);
        Weights[] without = [Without(0), Without(1)];
        return
        [
            .. own.Select(series =>
            {
                double[][] totals = [.. without.Select(series.Total)];
                double[] heldOut = [.. totals[0].Select((_, row) => totals[HalfOf(series, row)][row])];
                return new ScoredSeries(series.Series, [(CountryModel.Calibrated, series.Total(shared)), (Retrained, heldOut)]);
            }),
        ];
    }
}
