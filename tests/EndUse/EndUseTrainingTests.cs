using System.Globalization;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.EndUse;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Networks;

namespace LoadProfiles.Tests.EndUse;

public sealed class EndUseTrainingTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [RealDataFact]
    public void Beats_the_paper_and_is_within_a_point_of_scikit_learn()
    {
        (string Device, double Paper, double ScikitLearn)[] references =
        [
            ("lighting", 33.0, 22.2),
            ("cooking", 30.1, 11.1),
            ("miscellaneous", 8.4, 6.6),
            ("fridge_freezer", 6.5, 4.6),
            ("dishwasher", 7.3, 5.8),
            ("washing_machine", 13.9, 9.2),
        ];
        EndUseResult result = new EndUseTrainer().Train(
            EndUseData.FromStokes(
                StokesTables.Fetch(RealData.Store),
                StationYears.FetchBedford(RealData.Store, [.. Enumerable.Range(2000, 15)])
            )
        );

        Assert.All(references, reference =>
        {
            double error = result.Scores.Value("network", reference.Device, "mae_over_mean_pct");
            Assert.True(error < reference.Paper);
            Assert.Equal(reference.ScikitLearn, error, 1.0);
            Assert.True(result.Scores.Value("network", reference.Device, "held_out_weeks_mae_over_mean_pct") < reference.Paper);
            Assert.Equal(error, EndUseNetworks.ShippedBundle.Card.Scores.Value("network", reference.Device, "mae_over_mean_pct"), 0.3);
        });
    }

    [RealDataFact]
    public void Bedford_is_moved_to_start_stamps()
    {
        WeatherSeries prepared = WeatherFile.Read(RealData.Path("weather/uk-2000-2022.csv")).ForYear(Country.Parse("UK"), 2005);
        WeatherSeries station = StationYears.FetchBedford(RealData.Store, [2005]).Over(prepared.Hours);

        Assert.Equal(prepared.GhiWm2.ToArray(), station.GhiWm2.ToArray(), (a, b) => Math.Abs(a - b) <= 0.5);
        Assert.Equal(prepared.TemperatureC.ToArray(), station.TemperatureC.ToArray(), (a, b) => Math.Abs(a - b) <= 0.051);
    }

    [Fact]
    public void Nothing_of_the_held_out_hours_reaches_a_network()
    {
        var year = Profiles.Year("UK");
        double[] load = year.Calendar.Select(hour => 1.0 + hour.Hour);
        var clean = new DeviceLoad(Device.Cooking, year.Calendar, load, year.Weather);
        Split weeks = Splits.ByGroup(clean.Rows, row => year.Calendar[row].Week, 5)[0];
        var tampered = new DeviceLoad(
            Device.Cooking,
            year.Calendar,
            [.. load.Select((value, row) => Array.BinarySearch(weeks.Test, row) >= 0 ? 1000 : value)],
            year.Weather
        );
        var trainer = new EndUseTrainer { Network = new NetworkSettings { Epochs = 2 } };

        Assert.Empty(weeks.Train.Select(row => year.Calendar[row].Week).Intersect(weeks.Test.Select(row => year.Calendar[row].Week)));
        Assert.Equal(trainer.Fit(clean, weeks.Train).ToOnnx(), trainer.Fit(tampered, weeks.Train).ToOnnx());
        Assert.Equal(
            (7008, 1752),
            (trainer.PapersSplit(clean).Train.Length, trainer.PapersSplit(clean).Test.Except(trainer.PapersSplit(clean).Train).Count())
        );
    }

    [Fact]
    public void Offline_it_says_what_to_do() =>
        work.Run("train", "end-use", "--out", work["out"]).Refused("stokes/", "--data", "--input", "--sample");

    [Fact]
    public void The_sample_trains_the_same_bytes_for_a_seed_and_stays_labelled_synthetic()
    {
        foreach ((string folder, string seed) in new[] { ("a", "1"), ("b", "1"), ("c", "2") })
        {
            work.Run("train", "end-use", "--sample", "--epochs", "2", "--seed", seed, "--out", work[folder]).Succeeded();
        }

        Assert.Equal(work.Snapshot("a"), work.Snapshot("b"));
        Assert.NotEqual(File.ReadAllBytes(work["a/cooking.onnx"]), File.ReadAllBytes(work["c/cooking.onnx"]));
        Assert.Contains(
            "trained on synthetic data",
            work.Run("export", "--countries", "DE", "--model", work["a"], "--out", work["out"]).Succeeded().Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Devices_that_were_not_measured_keep_their_network_and_fitted_tables_can_be_trained_on()
    {
        Func<string, string> sample = work.Samples();
        string dishwashers = work.Write(
            "dishwashers.csv",
            File.ReadLines(sample("appliances")).Select(line => line.Split(',')).Select(cells => $"{cells[0]},{cells[1]},{cells[6]}")
        );
        work.Run(
                "train",
                "end-use",
                "--input",
                dishwashers,
                "--weather",
                sample("weather"),
                "--write-stokes",
                "--epochs",
                "30",
                "--out",
                work["own"]
            )
            .Succeeded();

        Bundle own = Bundle.Load(work["own"]),
            shipped = EndUseNetworks.ShippedBundle;
        Assert.Equal(
            ["dishwasher.onnx"],
            own.Card.Graphs.Select(graph => graph.File).Where(file => own.Card.Files[file] != shipped.Card.Files[file])
        );
        Assert.True(
            work.Scores("own").Value("retrained", "dishwasher", "nrmse_pct")
                < work.Scores("own").Value("published", "dishwasher", "nrmse_pct") / 2
        );
        work.Run(
                "train",
                "end-use",
                "--stokes",
                work["own/synthetic-stokes"],
                "--weather",
                sample("weather"),
                "--weather-years",
                "2019",
                "--epochs",
                "2",
                "--out",
                work["again"]
            )
            .Succeeded();
        Assert.True(Bundle.Load(work["again"]).Card.Data[0].Synthetic);
    }

    [Fact]
    public void Measured_lighting_keeps_its_hours_in_its_own_country_and_follows_time_use_in_others()
    {
        string lamps = work.Write(
            "lamps.csv",
            Enumerable
                .Range(0, 2000)
                .Select(hour => Invariant($"{new DateTime(2019, 1, 1).AddHours(hour):s}Z,{(hour % 24 == 3 ? 0.5 : 0.01)}"))
                .Prepend("time_utc,lighting_kw")
        );
        work.Run("train", "end-use", "--input", lamps, "--weather", work.Samples()("weather"), "--epochs", "60", "--out", work["own"])
            .Succeeded();
        work.Run("export", "--countries", "UK,IE", "--model", work["own"], "--format", "csv", "--out", work["out"]).Succeeded();

        int Peak(string code) => work.Column("out", "lighting_mw", code)[..24].Index().MaxBy(hour => hour.Item).Index;
        Assert.Equal(3, Peak("UK"));
        Assert.InRange(Peak("IE"), 17, 22);
        work.Run("export", "--model", work["own"], "--out", work["own"]).Refused("would replace files of this model");
    }

    [Theory]
    [InlineData(2019, 300, 24, "too little data")]
    [InlineData(2019, 2000, 1, "constant")]
    [InlineData(2015, 2000, 24, "overlap")]
    public void Refuses_data_that_cannot_be_learnt_from(int year, int hours, int period, string cause)
    {
        string file = work.Write(
            "fridge.csv",
            Enumerable
                .Range(0, hours)
                .Select(hour =>
                    string.Create(CultureInfo.InvariantCulture, $"{new DateTime(year, 2, 1).AddHours(hour):s}Z,{1 + (hour % period)}")
                )
                .Prepend("time_utc,fridge_kw")
        );
        work.Run("train", "end-use", "--input", file, "--weather", work.Samples()("weather"), "--out", work["out"]).Refused(cause);
        Assert.False(Directory.Exists(work["out"]));
    }

    [RealDataTheory]
    [InlineData("refit/hourly.csv", 2)]
    [InlineData("hes/HES_lp.csv", 6)]
    public void Retraining_on_real_appliances_improves_the_held_out_scores(string file, int devices)
    {
        work.Run(
                "train",
                "end-use",
                "--input",
                RealData.Path(file),
                "--weather",
                RealData.Path("weather/uk-2000-2022.csv"),
                "--epochs",
                "40",
                "--out",
                work["out"]
            )
            .Succeeded();

        Score[] scores = work.Scores("out");
        Assert.Equal(devices + 1, scores.DistinctBy(score => score.Subset).Count());
        Assert.True(scores.Value("retrained", "all", "nrmse_pct") < scores.Value("published", "all", "nrmse_pct"));
        Assert.True(scores.Value("retrained", "all", "mean_day_nmae_pct") < scores.Value("published", "all", "mean_day_nmae_pct"));
    }
}
