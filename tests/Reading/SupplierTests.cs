using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Tables;

namespace LoadProfiles.Tests.Reading;

/// <summary>Made-up readings in the layouts that portals and loggers export.</summary>
public sealed class SupplierTests : FileTest
{
    [Theory]
    // Octopus: start and end with offsets, padded cells, and a cost.
    [InlineData(
        null,
        "Consumption (kwh), Estimated Cost Inc. Tax (p), Start, End|0.25, 7.1, 2024-07-01T00:00:00+01:00, 2024-07-01T00:30:00+01:00|0.5, 14.2, 2024-07-01T00:30:00+01:00, 2024-07-01T01:00:00+01:00",
        "meter/import 2024-06-30T23:00 30: 0.25 0.5"
    )]
    // ESB Networks: newest first, stamped at the end, in kW, with the unit in the type.
    [InlineData(
        "Europe/Dublin",
        "MPRN,Meter Serial Number,Read Value,Read Type,Read Date and End Time|10001,77,0.400,Active Import Interval (kW),15-01-2024 01:00|10001,77,1.000,Active Export Interval (kW),15-01-2024 01:00|10001,77,0.800,Active Import Interval (kW),15-01-2024 00:30|10001,77,0.000,Active Export Interval (kW),15-01-2024 00:30",
        "10001/import 2024-01-15T00:00 30: 0.4 0.2 | 10001/export 2024-01-15T00:00 30: 0 0.5"
    )]
    // Low Carbon London: a repeated row, and a Null off the half hour.
    [InlineData(
        "UTC",
        "LCLid,stdorToU,DateTime,KWH/hh (per half hour) |MAC1,Std,2012-10-12 00:30:00.0000000, 0.2 |MAC1,Std,2012-10-12 00:30:00.0000000, 0.2 |MAC1,Std,2012-10-12 00:43:37.0000000,Null|MAC1,Std,2012-10-12 01:00:00.0000000, 0.1 ",
        "MAC1/import 2012-10-12T00:30 30: 0.2 0.1"
    )]
    // Elhub.
    [InlineData(
        "Europe/Oslo",
        "Fra;Til;KWH 60 Forbruk;Kvalitet|01.02.2024 00:00;01.02.2024 01:00;1,250;Avlest|01.02.2024 01:00;01.02.2024 02:00;2,125;Avlest",
        "meter/import 2024-01-31T23:00 60: 1.25 2.125"
    )]
    // Fingrid Datahub.
    [InlineData(
        null,
        "Mittauspisteen tunnus;Tuotteen tyyppi;Resoluutio;Yksikkötyyppi;Lukeman tyyppi;Alkuaika;Määrä;Laatu|6430001;8716867000030;PT15M;kWh;BN01;2024-01-01T00:00:00Z;0,31;OK|6430001;8716867000030;PT15M;kWh;BN01;2024-01-01T00:15:00Z;0,29;OK",
        "6430001/import 2024-01-01T00:00 15: 0.31 0.29"
    )]
    // Eloverblik.
    [InlineData(
        "Europe/Copenhagen",
        "Målepunkt id;Fra dato;Til dato;Mængde;Måleenhed;Kvalitet;Type|571313;14-03-2023 00:00:00;14-03-2023 01:00:00;0,45;KWH;Målt;Tidsserie|571313;14-03-2023 01:00:00;14-03-2023 02:00:00;0,3;KWH;Målt;Tidsserie",
        "571313/import 2023-03-13T23:00 60: 0.45 0.3"
    )]
    // Wiener Netze.
    [InlineData(
        "Europe/Vienna",
        "Datum;Zeit von;Zeit bis;AT0010000 - Verbrauch [kWh];;|01.06.2024;23:45:00;00:00:00;0,05;;|02.06.2024;00:00:00;00:15:00;0,07;;",
        "meter/import 2024-06-01T21:45 15: 0.05 0.07"
    )]
    // Netz NÖ, where the name says nothing of the stamp.
    [InlineData(
        "Europe/Vienna",
        "Messzeitpunkt;Gemessener Verbrauch (kWh);Ersatzwert;|01.01.2024 10:15;0,1;;|01.01.2024 10:30;0,2;;",
        "meter/import 2024-01-01T09:15 15: 0.1 0.2"
    )]
    // A German grid operator, with OBIS codes and mean power.
    [InlineData(
        "Europe/Berlin",
        "Datum;Uhrzeit bis;1-1:1.29.0 [kW];Status;1-1:2.29.0 [kW]|01.01.2024;23:45;4,0;W;0,0|01.01.2024;24:00;2,0;W;0,4",
        "meter/import 2024-01-01T22:30 15: 1 0.5 | meter/export 2024-01-01T22:30 15: 0 0.1"
    )]
    // PG&E: details above, and inclusive ends.
    [InlineData(
        "America/Los_Angeles",
        "Name,A CUSTOMER|Address,\"1 MAIN ST, TOWN\"|Account Number,123||TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES|Electric usage,2024-01-05,00:00,00:59,0.61,kWh,$0.21,|Electric usage,2024-01-05,01:00,01:59,0.5,kWh,$0.17,",
        "meter/import 2024-01-05T08:00 60: 0.61 0.5"
    )]
    // Shelly EM.
    [InlineData(
        null,
        "Date/time UTC,Active energy Wh (A),Returned energy Wh (A),Min V,Max V|2024-05-01 10:00,12.5,0.0,229.1,231.0|2024-05-01 10:10,8.0,3.0,229.4,232.2",
        "meter/import 2024-05-01T10:00 10: 0.0125 0.008 | meter/export 2024-05-01T10:00 10: 0 0.003"
    )]
    // A P1 dongle: four counters, of which three stand still, and phase peaks.
    [InlineData(
        "Europe/Amsterdam",
        "time,Import T1 kWh,Import T2 kWh,Export T1 kWh,Export T2 kWh,L1 max W|2024-01-01 12:00,5000.1,3000.0,10.0,20.0,900|2024-01-01 12:15,5000.3,3000.0,10.0,20.0,800|2024-01-01 12:30,5000.4,3000.0,10.0,20.0,700|2024-01-01 12:45,5000.8,3000.0,10.0,20.0,950",
        "meter/import 2024-01-01T11:00 15: 0.2 0.1 0.4 | meter/export 2024-01-01T11:00 15: 0 0 0"
    )]
    // Tariffs beside their total are not counted twice.
    [InlineData(
        "UTC",
        "Zeit;1.8.0 kWh;1.8.1 kWh;1.8.2 kWh|2024-01-01 12:00;30;10;20|2024-01-01 13:00;32;11;21",
        "meter/import 2024-01-01T12:00 60: 2 | meter/1_8_1 2024-01-01T12:00 60: 1 | meter/1_8_2 2024-01-01T12:00 60: 1"
    )]
    // ENTSO-E's ranges.
    [InlineData(
        null,
        "\"Time (UTC)\",\"Actual Total Load [MW]\"|\"01.01.2024 00:00 - 01.01.2024 00:15\",\"4\"|\"01.01.2024 00:15 - 01.01.2024 00:30\",\"8\"",
        "meter/import 2024-01-01T00:00 15: 1000 2000"
    )]
    // Energy and power of the same thing, beside the weather.
    [InlineData(
        null,
        "timestamp,energy_kwh,power_kw,temperature|1704067200,0.25,1.0,3.5|1704068100,0.5,2.0,3.1",
        "meter/import 2024-01-01T00:00 15: 0.25 0.5"
    )]
    // Wide by meter, wide by circuit, wide by both, and long by device.
    [InlineData(
        null,
        ",A7 (kWh),B2 (kWh)|2024-01-01T00:00Z,1,|2024-01-01T01:00Z,3,2|2024-01-01T02:00Z,2,4",
        "A7/import 2024-01-01T00:00 60: 1 3 2 | B2/import 2024-01-01T01:00 60: 2 4"
    )]
    [InlineData(
        "Europe/London",
        "time,home,total_kw,washing_machine_kw|2014-07-01 01:00:00,h2,2,1|2014-07-01 02:00:00,h2,1,0",
        "h2/total 2014-07-01T00:00 60: 2 1 | h2/washing_machine 2014-07-01T00:00 60: 1 0"
    )]
    [InlineData(
        null,
        "time_utc,house1_grid_import_kwh,house1_pv_kwh,house2_grid_import_kwh|2024-01-01 00:00,3,2,1|2024-01-01 01:00,1,1,0",
        "house1/import 2024-01-01T00:00 60: 3 1 | house1/pv 2024-01-01T00:00 60: 2 1 | house2/import 2024-01-01T00:00 60: 1 0"
    )]
    [InlineData(
        null,
        "time_utc,home,appliance,power_w|2024-01-01 00:00,a,Fridge,50|2024-01-01 00:00,a,TV,100|2024-01-01 01:00,a,Fridge,40|2024-01-01 01:00,a,TV,0",
        "a/Fridge 2024-01-01T00:00 60: 0.05 0.04 | a/TV 2024-01-01T00:00 60: 0.1 0"
    )]
    [InlineData(null, "time_utc,dishwasher_kw|2024-01-01 00:00,1|2024-01-01 01:00,0", "meter/dishwasher 2024-01-01T00:00 60: 1 0")]
    // Names that mislead: a counter that is no time, a house that is no meter, one channel in two spellings, and bare signs.
    [InlineData(null, "time_utc,lifetime_kwh|2024-01-01 00:00,45000.5|2024-01-01 01:00,45001", "meter/import 2024-01-01T00:00 60: 0.5")]
    [InlineData(
        null,
        "time_utc,house,fridge|,W,W|2024-01-01 00:00,500,50|2024-01-01 01:00,400,0|2024-01-01 02:00,300,0|2024-01-01 03:00,600,50",
        "meter/fridge 2024-01-01T00:00 60: 0.05 0 0 0.05 | meter/house 2024-01-01T00:00 60: 0.5 0.4 0.3 0.6"
    )]
    [InlineData(
        null,
        "time_utc,direction,kwh|2024-01-01 00:00,Import,2|2024-01-01 01:00,import,1|2024-01-01 02:00,import,3",
        "meter/import 2024-01-01T00:00 60: 2 1 3"
    )]
    [InlineData(
        null,
        "time_utc,A+ [kWh],A- [kWh]|2024-01-01 00:00,2,0|2024-01-01 01:00,1,3",
        "meter/import 2024-01-01T00:00 60: 2 1 | meter/export 2024-01-01T00:00 60: 0 3"
    )]
    // Numbered loads are meters, while numbered rates are tariffs.
    [InlineData(
        null,
        "time_utc,load_1 (kW),load_2 (kW)|2024-01-01 00:00,2,0|2024-01-01 01:00,1,3",
        "load_1/import 2024-01-01T00:00 60: 2 1 | load_2/import 2024-01-01T00:00 60: 0 3"
    )]
    [InlineData(
        null,
        "time_utc,Usage rate 1 kWh,Usage rate 2 kWh|2024-01-01 00:00,2,0|2024-01-01 01:00,1,3",
        "meter/import 2024-01-01T00:00 60: 2 4"
    )]
    [InlineData(
        null,
        "time_utc,M2 (kWh),M3 (kWh),water m3|2024-01-01 00:00,2,0,9|2024-01-01 01:00,1,3,8",
        "M2/import 2024-01-01T00:00 60: 2 1 | M3/import 2024-01-01T00:00 60: 0 3"
    )]
    // Reactive energy in the same column is no consumption.
    [InlineData(
        null,
        "time_utc,value,unit|2024-01-01 00:00,1,kWh|2024-01-01 00:00,7,kVArh|2024-01-01 01:00,500,Wh|2024-01-01 02:00,250,Wh",
        "meter/import 2024-01-01T00:00 60: 1 0.5 0.25"
    )]
    // Year, month, day and hour apart; an American clock; settlement periods.
    [InlineData("UTC", "Year,Month,Day,Hour,kWh|2024,2,29,0,2|2024,2,29,1,1", "meter/import 2024-02-29T00:00 60: 2 1")]
    [InlineData(
        "America/New_York",
        "Date,Start Time,Consumption (kWh)|1/15/2024,11:30 AM,2|1/15/2024,12:00 PM,1",
        "meter/import 2024-01-15T16:30 30: 2 1"
    )]
    [InlineData(
        "Europe/London",
        "Settlement Date,Settlement Period,kWh|2024-01-15,47,2|2024-01-15,48,1",
        "meter/import 2024-01-15T23:00 30: 2 1"
    )]
    // Enedis, CNMC and Fluvius need no option.
    [InlineData(
        null,
        "Identifiant PRM;Type de donnees;Date de debut;Grandeur metier;Unite|42;Courbe de charge;29/06/2022;Production;W|Horodate;Valeur|2022-07-29T00:30:00+02:00;330|2022-07-29T01:00:00+02:00;400",
        "42/export 2022-07-28T22:00 30: 0.165 0.2"
    )]
    [InlineData(
        null,
        "PRM;Date de début;Date de fin;Unité;Horodate;Valeur|42;2024-01-01 00:00:00;2024-02-01 00:00:00;W;2024-01-01 00:30:00;330|42;2024-01-01 00:00:00;2024-02-01 00:00:00;W;2024-01-01 01:00:00;400",
        "42/import 2023-12-31T23:00 30: 0.165 0.2"
    )]
    [InlineData(
        null,
        "CUPS;Fecha;Hora;AE_kWh;AS_KWh;REAL/ESTIMADO|ES1;01/02/2020;1;0,350;0;R|ES1;01/02/2020;2;0,242;0,1;R",
        "ES1/import 2020-01-31T23:00 60: 0.35 0.242 | ES1/export 2020-01-31T23:00 60: 0 0.1"
    )]
    [InlineData(
        null,
        "Van datum;Van tijdstip;Tot datum;Tot tijdstip;EAN;Meter;Register;Volume;Eenheid;Validatiestatus|01-02-2024;06:45:00;01-02-2024;07:00:00;=\"54\";1S;Afname Nacht;0,1;kWh;Gevalideerd|01-02-2024;07:00:00;01-02-2024;07:15:00;=\"54\";1S;Afname Dag;;kWh;Geen verbruik|01-02-2024;07:15:00;01-02-2024;07:30:00;=\"54\";1S;Afname Dag;0,3;kWh;Geschat",
        "54/import 2024-02-01T05:45 15: 0.1 0 0.3"
    )]
    public void A_table_is_read_with_no_option_but_its_zone(string? zone, string rows, string expected) =>
        Assert.Equal(expected, Summary(MeterFile.Read(Csv(rows), zone is null ? null : In(zone))));

    [Fact]
    public void Whole_days_from_00_15_to_midnight_are_stamped_at_the_end_even_under_the_old_date()
    {
        string[] rows =
        [
            .. Enumerable
                .Range(1, 96)
                .Select(quarter =>
                    Invariant($"2024/01/10;{quarter / 4 % 24:00}:{quarter % 4 * 15:00};{(quarter == 96 ? 8 : 4 * (quarter % 2))};Real")
                ),
        ];
        var file = MeterFile.Read(
            Work.Write("e-redes.csv", ["CPE;PT0002", "", "Data;Hora;Consumo registado (kW);Estado", .. rows]),
            In("Europe/Lisbon")
        );

        Assert.StartsWith("PT0002/import 2024-01-10T00:00 15: 1 0 1", Summary(file), StringComparison.Ordinal);
        Assert.Equal((96, 2.0), (file.Series[0].EnergyKwh.Length, file.Series[0].EnergyKwh.Span[95]));
        Noted(file.Notes, "--stamps start");
    }

    [Fact]
    public void A_column_of_unknown_name_is_kept_beside_an_export()
    {
        string path = Csv("time_utc,odber,export|2024-01-01 00:00,3,1|2024-01-01 01:00,2,0");

        Assert.Equal(
            [1, 5],
            MeterFile.Read(path, new ReadOptions { Unit = "kWh" }).Hourly().Select(series => series.EnergyKwh.ToArray().Sum()).Order()
        );
    }

    [Fact]
    public void A_history_logged_on_change_is_put_on_even_steps()
    {
        string path = Csv(
            "entity_id,state,last_changed|sensor.energy_total,1000.0,2024-01-01T00:00:00.000Z|sensor.energy_total,1000.4,2024-01-01T00:40:00.000Z|"
                + "sensor.energy_total,unavailable,2024-01-01T00:51:13.200Z|sensor.energy_total,1001.2,2024-01-01T01:20:00.000Z|sensor.energy_total,1001.3,2024-01-01T01:37:21.000Z|sensor.energy_total,1001.5,2024-01-01T02:00:00.000Z"
        );
        HourlySeries hourly = Assert.Single(MeterFile.Read(path, new ReadOptions { Unit = "kWh" }).Hourly());

        Assert.Equal([0.8, 0.7], hourly.EnergyKwh.ToArray().Select(kwh => Math.Round(kwh, 9)));
    }

    [Fact]
    public void Power_every_ten_seconds_keeps_its_energy()
    {
        string path = Work.Write(
            "fast.csv",
            [
                "unix,power (W)",
                .. Enumerable.Range(0, 360).Select(tick => Invariant($"{1_704_067_200 + (10 * tick)},{(tick % 2 == 0 ? 3000 : 1000)}")),
            ]
        );

        Assert.Equal(2, Assert.Single(MeterFile.Read(path).Hourly()[0].EnergyKwh.ToArray()), 9);
    }

    [Theory]
    [InlineData("00:00-00:30", 0)]
    [InlineData("00:30", 1)]
    public void A_row_per_day_is_read_whether_its_columns_name_starts_or_ends(string style, int shift)
    {
        static string Clock(int slot) => Invariant($"{slot / 2 % 24:00}:{slot % 2 * 30:00}");
        string header = string.Join(
            ',',
            Enumerable.Range(0, 48).Select(slot => Clock(slot + shift) + (style.Length > 5 ? $"-{Clock(slot + 1)}" : ""))
        );
        string Day(string date) => $"7,{date},{string.Join(',', Enumerable.Range(0, 48).Select(slot => slot % 5))},93";
        MeterSeries series = Assert.Single(
            MeterFile.Read(Csv($"Customer,Date,{header},Total kWh|{Day("2024-01-01")}|{Day("2024-01-02")}"), In("UTC")).Series
        );

        Assert.Equal(
            ("7", 96, 186.0, 1.0, 2.0),
            (series.Meter, series.EnergyKwh.Length, series.TotalKwh, series.EnergyKwh.Span[1], series.EnergyKwh.Span[47])
        );
    }

    [Fact]
    public void Options_name_what_the_header_does_not()
    {
        string path = Csv("when,who,what,x,y|1704067200,a,oven,2000,9|1704070800,a,oven,1000,9");
        var options = new ReadOptions
        {
            TimeColumn = "when",
            MeterColumn = "who",
            ChannelColumn = "what",
            ValueColumns = ["x"],
            Unit = "W",
            Stamps = StampPosition.End,
        };

        Assert.Equal("a/oven 2023-12-31T23:00 60: 2 1", Summary(MeterFile.Read(path, options)));
    }

    [Fact]
    public void A_table_without_a_header_needs_only_its_unit() =>
        Assert.Equal(
            "meter/import 2024-01-01T00:00 60: 2 1",
            Summary(MeterFile.Read(Csv("2024-01-01T00:00Z,2|2024-01-01T01:00Z,1"), new ReadOptions { Unit = "kWh" }))
        );

    [Fact]
    public void A_shape_needs_no_unit() =>
        Assert.Equal(
            [2, 1],
            MeterFile.ReadShape(Csv("time_utc,load|2024-01-01T00:00:00Z,2|2024-01-01T01:00:00Z,1")).Hourly()[0].EnergyKwh.ToArray()
        );

    [Theory]
    [InlineData("time,kwh|2024-01-01 00:00,1|2024-01-01 01:00,2", "line 2", "no time zone", "--zone")]
    [InlineData("time_utc,load|2024-01-01 00:00,1|2024-01-01 01:00,2", "line 1", "kW or kWh", "--unit")]
    [InlineData("time_utc,kwh|01/02/2024 00:00,1|01/02/2024 01:00,2", "line 2", "day first or the month first", "--date-order")]
    [InlineData("time_utc;kwh|2024-01-01 00:00;1.250|2024-01-01 01:00;2.500", "line 2", "1.250", "--decimal-mark")]
    [InlineData("time_utc,kwh|2024-01-01 00:00,1|2024-01-01 00:00,2|2024-01-01 01:00,2", "line 3", "line 2", "--meter-column")]
    [InlineData("time_utc,kwh|2024-01-01 00:00,1,5|2024-01-01 01:00,2,5", "line 2", "3 cells", "semicolons")]
    [InlineData("Title||time_utc,kwh|2024-01-01 00:00,1||2024-01-01 01:00,2|2024-01-01 02:00,about 2", "line 7", "about 2", "not a number")]
    [InlineData("time_utc,kwh|2024-01-01 00:00,1|2024-01-01 01:00,2|2024-02-30 00:00,1", "line 4", "2024-02-30", "not a date")]
    [InlineData("date,kwh|2024-01-01,10|2024-01-02,12", "line 1", "daily", "hourly")]
    [InlineData("time_utc,kwh|2024-01-01 00:00,10|2024-01-02 00:00,12", "line 2", "daily", "hourly")]
    [InlineData("time_utc,kwh|2024-01-01 00:00,1|2024-01-01 00:01,2|2024-01-01 00:02,1|2124-01-01 00:00,1", "line 5", "2124", "limit")]
    [InlineData("time_utc,power (mW)|2024-01-01 00:00,1|2024-01-01 01:00,2", "line 1", "no unit", "--unit")]
    [InlineData("time_utc,kwh", "input.csv", "no rows", "Export")]
    public void What_is_ambiguous_or_wrong_is_refused_with_its_line_and_remedy(string rows, string place, string cause, string remedy) =>
        Refused(() => MeterFile.Read(Csv(rows)), place, cause, remedy);
}
