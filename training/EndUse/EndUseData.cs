using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Appliances;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.EndUse;

namespace LoadProfiles.Training.EndUse;

internal enum EndUseBasis
{
    StokesModel,
    HourlyMeasurements,
    MonthlyMeasurements,
}

/// <summary>Device loads with their weather, ready to train on.</summary>
public sealed class EndUseData
{
    // 365 days, with British Summer Time on days 84 to 301 as Stokes's model assumes.
    private const int ReferenceYear = 2001;
    private const int LeastHours = MeasuredLoad.LeastHours;

    private EndUseData(EndUseBasis basis, IReadOnlyList<DeviceLoad> devices, IReadOnlyList<DataSource> sources, IReadOnlyList<string> notes)
    {
        Basis = basis;
        Devices = devices;
        Sources = sources;
        Notes = notes;
    }

    internal EndUseBasis Basis { get; }

    internal IReadOnlyList<DeviceLoad> Devices { get; }

    internal IReadOnlyList<DataSource> Sources { get; }

    internal IReadOnlyList<string> Notes { get; }

    /// <summary>The paper's training data: Stokes's model on the London clock, with mean weather.</summary>
    public static EndUseData FromStokes(StokesTables tables, StationYears weather)
    {
        var calendar = new LocalCalendar(weather.Country, HourRange.OfYear(ReferenceYear), Holidays.None);
        WeatherSeries mean = weather.MeanOn(ReferenceYear);
        DeviceLoad Modelled(Device device, StokesDevice coefficients) =>
            new(device, calendar, StokesModel.LoadKw(device, coefficients, calendar), mean)
            {
                MondayApart = coefficients.Days.ContainsKey(StokesDay.Monday),
            };
        return new EndUseData(
            EndUseBasis.StokesModel,
            [
                .. tables
                    .Devices.OrderBy(device => device.Key)
                    .Select(device => Usable(Modelled(device.Key, device.Value), tables.Sources[0])),
            ],
            [.. tables.Sources, .. weather.Sources],
            [
                $"The load is computed from coefficient tables, not measured, and the weather is the mean of {weather.Span}.",
                .. weather.Notes,
            ]
        );
    }

    /// <summary>Measured appliances. Homes are averaged hour by hour, and devices that were not measured keep their network.</summary>
    /// <param name="file">The measurements.</param>
    /// <param name="weather">The weather at the homes. Mean days by month are paired with its mean year.</param>
    public static EndUseData FromMeasurements(ApplianceFile file, StationYears weather)
    {
        Country country = weather.Country;
        List<DeviceLoad> devices = [];
        List<string> notes = [.. file.Notes, .. weather.Notes];
        if (file.MonthlyDays is { } monthly)
        {
            var calendar = new LocalCalendar(country, HourRange.OfYear(ReferenceYear));
            WeatherSeries mean = weather.MeanOn(ReferenceYear);
            devices.AddRange(monthly.Select(device => new DeviceLoad(device.Key, calendar, calendar.Select(device.Value), mean)));
            notes.Add($"The mean days by month were laid on a calendar and paired with the mean weather of {weather.Span}.");
        }

        foreach ((Device device, (HourRange hours, double[] loadKw)) in file.HourlyKw)
        {
            var load = new DeviceLoad(device, new LocalCalendar(country, hours), loadKw, weather.Over(hours));
            int measured = loadKw.Count(double.IsFinite);
            if (load.Rows.Length < Math.Min(measured, LeastHours))
            {
                throw new InputException(
                    file.Source.Name,
                    null,
                    Invariant(
                        $"The weather ({weather.Span}) overlaps only {load.Rows.Length} of the {measured} hours of {device.Label()} ({hours})."
                    ),
                    "Give --weather for the time of the measurements."
                );
            }

            notes.AddRange(
                load.Rows.Length < measured
                    ? [Invariant($"{measured - load.Rows.Length} hours of {device.Label()} have no weather and were left out.")]
                    : []
            );
            devices.Add(load);
        }

        return new EndUseData(
            file.MonthlyDays is null ? EndUseBasis.HourlyMeasurements : EndUseBasis.MonthlyMeasurements,
            [.. devices.OrderBy(load => load.Device).Select(load => Usable(load, file.Source))],
            [file.Source, .. weather.Sources],
            notes
        );
    }

    private static DeviceLoad Usable(DeviceLoad load, DataSource source)
    {
        if (load.Rows.Length < LeastHours)
        {
            throw new InputException(
                source.Name,
                null,
                Invariant($"There is too little data for {load.Device.Label()}: {load.Rows.Length} hours."),
                Invariant($"Give at least four weeks ({LeastHours} hours), or leave the device out.")
            );
        }

        return load.Rows.Any(row => Math.Abs(load.Load[row] - load.Load[load.Rows[0]]) > 1e-9 * load.Load[row])
            ? load
            : throw new InputException(
                source.Name,
                null,
                $"The load of {load.Device.Label()} is constant, so there is nothing to learn.",
                "Check the meter, or leave the device out."
            );
    }
}
