using System.Globalization;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Settings;
using LoadProfiles.Training.Experiments;
using LoadProfiles.Training.Networks;

namespace LoadProfiles.Training.EndUse;

/// <summary>Device models in experiment files.</summary>
internal sealed class EndUseFamily : Family<DeviceFolds>
{
    public override string Name => "end-use";

    public override IReadOnlyList<string> Splitters => [DeviceFolds.Weeks, DeviceFolds.Months, DeviceFolds.RandomHours];

    public override bool HasFolds => true;

    public override IReadOnlyList<string> Metrics => [DeviceFolds.MaeOverMean, DeviceFolds.MseOverVariance];

    public override string Units => "held-out weeks or months";

    protected override IReadOnlyDictionary<string, Func<Choices, Contender<DeviceFolds>>> Models { get; } =
        new Dictionary<string, Func<Choices, Contender<DeviceFolds>>>
        {
            ["network"] = Network,
            ["boosted-trees"] = settings =>
            {
                var trees = new BoostedTrees(
                    settings.Integer("trees", 100, 1, 100_000),
                    settings.Integer("leaves", 20, 2, 10_000),
                    settings.Number("learning_rate", 0.1, 1e-4, 1)
                );
                return new((folds, _) => folds.Errors(trees.FitAndPredict));
            },
            ["linear"] = settings =>
            {
                bool interaction = settings.Flag("interaction");
                return new((folds, _) => folds.Errors((load, rows) => LinearRival.FitAndPredict(load, rows, interaction)));
            },
        };

    protected override Func<DataOrigin, Loaded<DeviceFolds>> Data(Choices data, Splitter splitter)
    {
        (string? path, string? weather) = (data.Path("input"), data.Path("weather"));
        Country country = data.Country() ?? new EndUseInput().Country;
        var input = new EndUseInput
        {
            Path = path,
            Reading = data.Reading(),
            Country = country,
            Weather = weather is null ? null : EndUseInput.WeatherIn(weather, country),
        };
        data.Need("input", "weather", "zone");
        data.Need("weather", "country");
        return origin => Folds(input.Load(origin.Store, origin.Samples), splitter);
    }

    private static Loaded<DeviceFolds> Folds(EndUseData data, Splitter splitter)
    {
        Loaded<DeviceFolds> folds = DeviceFolds.Of(data, splitter);
        return splitter.FoldsSetting is Setting asked && splitter.Folds > folds.Data.Count
            ? throw asked.Error(
                Invariant($"'folds' is {splitter.Folds}, but the data fills only {folds.Data.Count}."),
                Invariant($"Give at most {folds.Data.Count}.")
            )
            : folds;
    }

    private static Contender<DeviceFolds> Network(Choices settings)
    {
        var paper = new NetworkSettings();
        var trainer = new EndUseTrainer
        {
            Network = new NetworkSettings
            {
                HiddenLayers = Layers(
                    settings.Parse("layers", string.Join('x', paper.HiddenLayers), text => string.Join('x', Layers(text)))
                ),
                Activation = settings.Choice("activation", paper.Activation),
                L2 = settings.Number("l2", paper.L2, 0, 1000),
                Epochs = settings.Integer("epochs", paper.Epochs, 1, 1_000_000),
                BatchSize = settings.Integer("batch_size", paper.BatchSize, 1, 1_000_000),
                LearningRate = settings.Number("learning_rate", paper.LearningRate, 1e-8, 1),
            },
            Backend = settings.Parse<INetworkBackend?>("backend", null, name => NetworkBackends.Load(name)) ?? new ManagedBackend(),
        };
        return new(
            (folds, seed) => folds.Errors((load, rows) => (trainer with { Seed = seed }).Fit(load, rows).Predict(load)),
            IsRandom: true
        );
    }

    private static int[] Layers(string text)
    {
        int[] sizes = Array.ConvertAll(text.Split(['x', ','], StringSplitOptions.TrimEntries), size =>
            int.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out int units)
                ? units
                : throw new InputException($"'{text}' is not a list of layers.", "Write it like 16x16.")
        );
        new NetworkSettings { HiddenLayers = sizes }.Validate();
        return sizes;
    }
}
