using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Inference.Climate;
using LoadProfiles.Inference.Countries;
using LoadProfiles.Inference.Heat;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Countries;

/// <summary>A measured series beside the inputs that a model needs for the same years.</summary>
internal sealed class ModelledSeries
{
    public ModelledSeries(MeasuredLoad series, ICollection<string> notes)
    {
        Aligned = series.Align(new TypicalWeather(), notes);
        Known = Splits.Known(Aligned.Load);
        Years =
        [
            .. Aligned.Calendar.Range.Years.Select(year =>
            {
                AnnualConsumption national = AnnualTotals.Shipped.For(Country, year);
                var hours = HourRange.OfYear(year);
                return new CountryYear(
                    new LocalCalendar(Country, hours),
                    Aligned.Weather.Over(hours),
                    series.HasSpaceHeating ? national : national.With(EndUseKind.SpaceHeating, 0),
                    new HeatSettings()
                );
            }),
        ];
    }

    public AlignedLoad Aligned { get; }

    public Country Country => Aligned.Series.Country;

    /// <summary>The hours that have a reading.</summary>
    public int[] Known { get; }

    public IReadOnlyList<CountryYear> Years { get; }

    /// <summary>A model's total in every hour, from weights that have not seen this country.</summary>
    public double[] PredictUnseen(CountryModel model) => [.. Years.SelectMany(year => model.Predict(year, unseen: true).TotalMw.ToArray())];
}
