using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Regions;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.Heat;

namespace LoadProfiles.Inference.Countries;

/// <summary>A country's model for its regions on one clock in one year. Safe to use from several threads.</summary>
internal sealed class RegionModel
{
    private readonly CountryModel model;
    private readonly AnnualConsumption national;
    private readonly HeatSettings heat;
    private readonly SunPath sun;
    private readonly Habits habits;
    private readonly SharedCalibration? calibration;

    public RegionModel(CountryModel model, LocalCalendar calendar, AnnualConsumption national, HeatSettings heat, SunPath sun)
    {
        (this.model, this.national, this.heat, this.sun) = (model, national, heat, sun);
        habits = model.HabitsOf(calendar);
        calibration = model.Calibration is Calibration fitted ? new SharedCalibration(fitted.WeightsFor(calendar.Country), habits) : null;
    }

    public LocalCalendar Calendar => habits.Calendar;

    /// <summary>Each end use meets the region's share of the country's. The notes leave out the region's name.</summary>
    public LoadProfile Predict(Region region, WeatherSeries weather, Scratch scratch)
    {
        var year = new CountryYear(habits.Calendar, weather, national, heat);
        double[][] shapes = CountryModel.PublishedShapes(
            year,
            device => model.Networks.PredictInto(device, weather, habits.Usage(device), scratch.Take()),
            scratch.Reset()
        );
        if (calibration is not null)
        {
            double[] sunSines = scratch.Take();
            sun.SinesOfElevation(region.LatitudeDeg, region.LongitudeDeg, sunSines);
            var conditions = new Conditions(year, habits, shapes, sunSines, scratch);
            shapes = Calibration.Join(calibration.PartShapes(conditions), conditions);
        }

        // The profile outlives this scratch.
        shapes = Array.ConvertAll(shapes, shape => new Scratch(shape.Length).Copy(shape));
        List<string> notes = [];
        Shapes.Scale(shapes, national, region.Share, endUse =>
            notes.Add($"The weather gives no {endUse.Label()} at all, so its annual total is spread evenly")
        );
        return new LoadProfile(habits.Calendar, shapes, notes, region.Code);
    }

    /// <summary>The profile of a region where nobody lives.</summary>
    public LoadProfile Empty(Region region) =>
        new(habits.Calendar, Array.ConvertAll(AnnualConsumption.EndUses, _ => habits.Constant(0)), [], region.Code);
}
