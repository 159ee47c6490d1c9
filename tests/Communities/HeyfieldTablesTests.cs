using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Communities;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Inference.Communities;
using LoadProfiles.Tests.Support;
using Xunit.Abstractions;

namespace LoadProfiles.Tests.Communities;

public class HeyfieldTablesTests(ITestOutputHelper output)
{
    // What the 16 columns of Tables 5-8 hold, which is not always what their headings say.
    private static readonly (Heating Heating, string? Heater, double Occupants)[] Columns =
    [
        (Heating.Other, null, 0),
        (Heating.Hvac, null, 0),
        (Heating.Hvac, "element_day", 2.5),
        (Heating.Hvac, "element_night", 2.5),
        (Heating.Other, "element_day", 2.5),
        (Heating.Other, "element_night", 2.5),
        (Heating.Hvac, "solar_boost_day", 2.5),
        (Heating.Hvac, "solar_boost_night", 2.5),
        (Heating.Other, "solar_boost_day", 2.5),
        (Heating.Other, "solar_boost_night", 2.5),
        (Heating.Other, "heat_pump_day", 2.5),
        (Heating.Other, "heat_pump_night", 1.25),
        (Heating.Other, "heat_pump_night_afternoon", 1.25),
        (Heating.Hvac, "heat_pump_day", 1.25),
        (Heating.Hvac, "heat_pump_night", 1.25),
        (Heating.Hvac, "heat_pump_night_afternoon", 1.25),
    ];

    [RealDataFact]
    public void The_sub_loads_build_up_to_every_column_of_tables_5_to_8()
    {
        double[] errors =
        [
            .. Homes
                .Rows(RealData.Path("heyfield/categories.csv"))
                .GroupBy(row => (Column: (int)row.Number("column"), Season: Names.Find<Season>(row["season"])!.Value))
                .Select(day =>
                    day.Average(row => Math.Abs(row.Number("kwh") - BuildUp(day.Key.Column, day.Key.Season)[(int)row.Number("hour")]))
                ),
        ];

        output.WriteLine(Invariant($"Mean {errors.Average():F4} kWh, worst column and season {errors.Max():F4} kWh"));
        Assert.Equal(16 * 4, errors.Length);
        Assert.All(errors, error => Assert.InRange(error, 0, 0.04));
    }

    [RealDataFact]
    public void The_built_in_tables_are_the_printed_ones_with_night_rates_an_hour_earlier()
    {
        Dictionary<string, string>[] printed = Homes.Rows(RealData.Path("heyfield/sub-loads.csv"));
        Assert.Equal(9 * 4 * 24, printed.Length);
        foreach (IGrouping<double, Dictionary<string, string>> table in printed.GroupBy(row => row.Number("table")))
        {
            string profile = TypicalProfiles.Heyfield.Names[(int)table.Key - 9];
            int shift = table.Key is 10 or 11 or 13 or 15 ? 23 : 0;
            Assert.All(table, row =>
                Assert.Equal(
                    row.Number("kwh"),
                    TypicalProfiles.Heyfield.MeanDayKw(profile, Names.Find<Season>(row["season"])!.Value)![
                        ((int)row.Number("hour") + shift) % 24
                    ],
                    9
                )
            );
        }
    }

    [Theory]
    [InlineData(2, Season.Winter, 19, 2.21)]
    [InlineData(4, Season.Autumn, 22, 0.97)]
    [InlineData(6, Season.Spring, 7, 0.50)]
    [InlineData(13, Season.Spring, 13, 0.59)]
    public void Single_figures_of_those_tables_are_met(int column, Season season, int hour, double printedKwh) =>
        Assert.Equal(printedKwh, BuildUp(column, season)[hour], 0.02);

    private static double[] BuildUp(int column, Season season)
    {
        (Heating heating, string? heater, double occupants) = Columns[column - 1];
        return new Category(heating, heater is null ? null : WaterHeater.All.Single(one => one.Key == heater))
            .BuildUp(TypicalProfiles.Heyfield, occupants, season)!
            .MeanKw;
    }
}
