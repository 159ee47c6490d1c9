using LoadProfiles.Datasets.Output;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.Networks;
using Xunit.Abstractions;

namespace LoadProfiles.Tests.Torch;

/// <summary>The two back ends share their start and their batches but no arithmetic, so each checks the other.</summary>
public class TorchBackendTests(ITestOutputHelper output)
{
    public static TheoryData<Activation> Activations { get; } = [.. Enum.GetValues<Activation>()];

    [Theory]
    [MemberData(nameof(Activations))]
    public void It_finds_the_weights_and_losses_of_the_default_back_end(Activation activation)
    {
        // The last batch is short, and the penalty is large enough to move the weights.
        var settings = new NetworkSettings
        {
            HiddenLayers = [7, 5, 4],
            Activation = activation,
            L2 = 0.5,
            BatchSize = 64,
            Epochs = 8,
            LearningRate = 0.005,
        };
        NetworkFit expected = Fit("managed", settings),
            found = Fit("torch", settings);

        Assert.Equal(Parameters(expected), Parameters(found), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(expected.LossPerEpoch, found.LossPerEpoch, (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public async Task Garbage_collections_during_a_fit_change_nothing()
    {
        var settings = new NetworkSettings { BatchSize = 10, Epochs = 100 };
        double[] calm = Parameters(Fit("torch", settings));

        Task<NetworkFit[]> fits = Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => Fit("torch", settings))));
        while (!fits.IsCompleted)
        {
            GC.Collect(0);
            GC.WaitForPendingFinalizers();
            await Task.Delay(1);
        }

        Assert.All(await fits, fit => Assert.Equal(calm, Parameters(fit)));
    }

    [RealDataFact]
    public void Its_errors_are_within_a_point_of_the_default_back_end()
    {
        using var work = new Workspace();
        work.Variables["LOADPROFILES_DATA"] = RealData.Folder!;
        work.Variables["LOADPROFILES_TORCH"] = TorchInstallTests.Installed;
        IReadOnlyList<Score> Scores(string backend)
        {
            work.Run("train", "end-use", "--backend", backend, "--out", work[backend]).Succeeded();
            ModelCard card = Bundle.Load(work[backend]).Card;
            Assert.StartsWith(backend, card.Settings["backend"], StringComparison.Ordinal);
            return card.Scores;
        }

        (Score Managed, Score Torch)[] pairs = [.. Scores("managed").Zip(Scores("torch"))];

        // Six devices and their mean, on held-out hours and on held-out weeks.
        Assert.Equal(14, pairs.Length);
        Assert.All(pairs, pair =>
        {
            output.WriteLine(Invariant($"{pair.Managed.Subset} {pair.Managed.Metric}: {pair.Managed.Value:F2}, {pair.Torch.Value:F2}"));
            Assert.Equal(pair.Managed, pair.Torch with { Value = pair.Managed.Value });
            Assert.Equal(pair.Managed.Value, pair.Torch.Value, 1.0);
        });
    }

    private static NetworkFit Fit(string backend, NetworkSettings settings)
    {
        var random = new Random(1);
        double[] inputs = [.. Enumerable.Range(0, 3 * 300).Select(_ => (2 * random.NextDouble()) - 1)],
            targets = [.. inputs.Chunk(3).Select(row => Math.Abs(row[0] - row[1]) + row[2])];
        return NetworkBackends.Load(backend).Fit(inputs, targets, settings, random);
    }

    private static double[] Parameters(NetworkFit fit) =>
        [.. fit.Layers.SelectMany(layer => layer.Weights.ToArray().Concat(layer.Biases.ToArray()))];
}
