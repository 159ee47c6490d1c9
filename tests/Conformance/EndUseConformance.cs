using LoadProfiles.Datasets.Appliances;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Training;
using LoadProfiles.Training.EndUse;
using LoadProfiles.Training.Networks;

namespace LoadProfiles.Tests.Conformance;

public class EndUseConformance : TrainerConformance
{
    // Weather from far below the training range to far above it.
    private static readonly double[] Usage = [.. Enumerable.Range(0, 500).Select(row => row * 37 % 100 / 99.0)];

    protected virtual INetworkBackend Backend => new ManagedBackend();

    protected virtual Activation Activation => Activation.Relu;

    protected override bool IsRandom => true;

    protected override IEnumerable<(Action Train, string Cause)> BadInput =>
        [
            (() => Train(Samples.PathOf(SampleKind.Appliances), new NetworkSettings { HiddenLayers = [] }), "hidden layers"),
            (() => Train(Shortened(SampleKind.Appliances, 48), new NetworkSettings()), "too little"),
        ];

    protected override TrainingResult Train(int seed) =>
        Train(
            Samples.PathOf(SampleKind.Appliances),
            new NetworkSettings
            {
                Epochs = 2,
                HiddenLayers = [12, 7, 5],
                Activation = Activation,
                LearningRate = 0.01,
            },
            seed
        );

    protected override double[] Apply(Bundle bundle)
    {
        using var networks = new EndUseNetworks(bundle);
        return [.. Enum.GetValues<Device>().SelectMany(device => networks.Predict(device, Weather(device), Usage))];
    }

    protected override double[] OwnPredictions(TrainingResult result) =>
        [
            .. ((EndUseResult)result)
                .Devices.OrderBy(one => one.Data.Device)
                .SelectMany(one => one.Network.RelativeLoad(Weather(one.Data.Device), Usage)),
        ];

    private static double[] Weather(Device device) =>
        [.. Usage.Select((_, row) => device == Device.Lighting ? 2.4 * row : (0.17 * row) - 40)];

    private EndUseResult Train(string appliances, NetworkSettings settings, int seed = 0)
    {
        var weather = StationYears.From(WeatherFile.Read(Samples.PathOf(SampleKind.Weather)), Country.Parse("UK"), [2019]);
        return new EndUseTrainer
        {
            Network = settings,
            Backend = Backend,
            Seed = seed,
        }.Train(EndUseData.FromMeasurements(ApplianceFile.Read(appliances), weather));
    }
}

public sealed class TanhConformance : EndUseConformance
{
    protected override Activation Activation => Activation.Tanh;
}

public sealed class LogisticConformance : EndUseConformance
{
    protected override Activation Activation => Activation.Logistic;
}
