using LoadProfiles.Training.Networks;

namespace LoadProfiles.Tests.EndUse;

public class NetworkTests
{
    [Theory]
    [InlineData(16, 16, 200)]
    [InlineData(5, 3, 7)] // Nothing here is a multiple of a vector or of the kernel's four rows.
    [InlineData(9, 1, 1)]
    [InlineData(5, 3, 7, Activation.Tanh)]
    [InlineData(5, 3, 7, Activation.Logistic)]
    public void The_gradient_equals_central_differences(int first, int second, int rows, Activation activation = Activation.Relu)
    {
        var random = new Random(1);
        var network = new Perceptron([2, first, second, 1], rows, activation);
        network.Initialise(random);
        double[] inputs = [.. Enumerable.Range(0, 2 * rows).Select(_ => (2 * random.NextDouble()) - 1)],
            targets = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())];
        double[] gradient = new double[network.Parameters.Length],
            unused = new double[gradient.Length];
        network.LossAndGradient(inputs, targets, 0.3, gradient);

        const double Step = 1e-7;
        for (int index = 0; index < gradient.Length; index++)
        {
            network.Parameters[index] += Step;
            double above = network.LossAndGradient(inputs, targets, 0.3, unused);
            network.Parameters[index] -= 2 * Step;
            double below = network.LossAndGradient(inputs, targets, 0.3, unused);
            network.Parameters[index] += Step;
            Assert.Equal((above - below) / (2 * Step), gradient[index], 1e-7);
        }
    }

    [Fact]
    public void The_loss_is_that_of_a_hand_calculation()
    {
        // Hidden: relu(1*2 + 3*(-1) + 4) = 3. Output: 3*0.5 + 1 = 2.5. Loss: ((2.5 - 1)^2 + 0.1 * (4 + 1 + 0.25)) / 2.
        var network = new Perceptron([2, 1, 1], 1);
        new[] { 2, -1, 4, 0.5, 1 }.CopyTo(network.Parameters, 0);
        Assert.Equal(1.3875, network.LossAndGradient([1, 3], [1], 0.1, new double[5]), 1e-12);
    }

    [Fact]
    public void Learns_a_function_that_no_line_can()
    {
        var random = new Random(2);
        double[] inputs = [.. Enumerable.Range(0, 2000).Select(_ => (2 * random.NextDouble()) - 1)];
        NetworkFit fit = new ManagedBackend().Fit(
            inputs,
            [.. inputs.Chunk(2).Select(row => Math.Abs(row[0] - row[1]))],
            new NetworkSettings { BatchSize = 32, Epochs = 100 },
            random
        );

        Assert.Equal([1.0, 0.0, 1.0], Perceptron.Predict(fit.Layers, [0.5, -0.5, 0.3, 0.3, -0.5, 0.5]), (a, b) => Math.Abs(a - b) < 0.05);
        Assert.True(fit.LossPerEpoch[^1] < fit.LossPerEpoch[0] / 20);
    }
}
