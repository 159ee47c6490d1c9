using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.EndUse;

namespace LoadProfiles.Tests.EndUse;

public class StokesTests
{
    private static readonly LocalCalendar London = new(Country.Parse("UK"), HourRange.OfYear(2001), Holidays.None);

    [Fact]
    public void The_phase_is_subtracted_and_load_is_never_negative()
    {
        // Day 73 is 72 degrees into the year, and sin(72 - 42 degrees) is a half.
        Assert.Equal(0.4, StokesModel.Fraction(Device.Cooking, new StokesCoefficients(0.2, double.DegreesToRadians(42), 0.3), 73), 1e-12);
        Assert.Equal(0, StokesModel.Fraction(Device.Cooking, new StokesCoefficients(0.2, double.DegreesToRadians(102), 0.05), 73));
    }

    [Fact]
    public void Lighting_moves_34_days_in_winter_and_is_clamped()
    {
        // Day 39 becomes 73 for the first sine and 5 for the second; day 146 is in summer time and stays.
        var both = new StokesCoefficients(0.2, double.DegreesToRadians(42), 0.3, 0.1, Math.Tau * 5 / 365, 0, 1);
        Assert.Equal(0.4, StokesModel.Fraction(Device.Lighting, both, 39), 1e-12);
        Assert.Equal(0.35, StokesModel.Fraction(Device.Lighting, both with { Most = 0.35 }, 39));
        Assert.Equal(
            0.4,
            StokesModel.Fraction(Device.Lighting, new StokesCoefficients(0.2, double.DegreesToRadians(114), 0.3), 146),
            1e-12
        );
    }

    [RealDataTheory]
    [InlineData(Device.Lighting, 753)]
    [InlineData(Device.Dishwasher, 365)]
    [InlineData(Device.WashingMachine, 230)]
    [InlineData(Device.FridgeFreezer, 711)]
    public void Gives_the_independently_computed_annual_energy(Device device, double kwh) =>
        Assert.Equal(kwh, StokesModel.LoadKw(device, StokesTables.Fetch(RealData.Store).Devices[device], London).Sum(), 0.003 * kwh);

    [RealDataFact]
    public void Mends_the_two_typos()
    {
        StokesTables tables = StokesTables.Fetch(RealData.Store);
        Assert.Equal(0.287, tables.Devices[Device.Lighting].Days[StokesDay.Saturday][14].Scale2);
        Assert.Equal(4.9, tables.Devices[Device.Miscellaneous].Days[StokesDay.Monday][16].PhaseRad);
    }

    [Theory]
    [InlineData(Device.Cooking)]
    [InlineData(Device.Lighting)]
    public void A_fitted_table_read_back_gives_the_load_that_it_was_fitted_to(Device device)
    {
        StokesCoefficients[] Day(double level) =>
            [.. Enumerable.Range(0, 48).Select(slot => new StokesCoefficients(0.1, 4.6, level + (0.01 * (slot / 2))))];
        var known = new StokesDevice(
            new Dictionary<StokesDay, StokesCoefficients[]>
            {
                [StokesDay.Weekday] = Day(0.2),
                [StokesDay.Saturday] = Day(0.3),
                [StokesDay.Sunday] = Day(0.4),
            },
            0.8
        );
        var load = new DeviceLoad(device, London, StokesModel.LoadKw(device, known, London), Profiles.Year("UK", 2001).Weather);

        using var work = new Workspace();
        foreach (
            (string name, byte[] content) in new StokesTables(
                new Dictionary<Device, StokesDevice> { [device] = StokesFit.Fit(load, load.Rows) },
                []
            ).ToFiles(2001)
        )
        {
            File.WriteAllBytes(work[name], content);
        }

        Assert.Equal(load.Load, StokesModel.LoadKw(device, StokesTables.Read(work.Root).Devices[device], London), (a, b) =>
            Math.Abs(a - b) < 1e-3
        );
    }
}
