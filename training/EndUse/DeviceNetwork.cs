using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Fitting;
using LoadProfiles.Training.Networks;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Training.EndUse;

/// <summary>One device's trained network with the scaling around it, all taken from its training rows alone.</summary>
internal sealed class DeviceNetwork
{
    private readonly Scale[] inputs;
    private readonly Scale target;
    private readonly Activation activation;

    public DeviceNetwork(DeviceLoad data, int[] rows, NetworkSettings settings, INetworkBackend backend, Random random)
    {
        activation = settings.Activation;
        DailyUsage = data.DailyUsage(rows);
        double[] weather = data.Weather.At(rows),
            usage = data.EveryHour(DailyUsage).At(rows),
            load = data.Load.At(rows);
        inputs = [Scale.Of(weather), Scale.Of(usage)];

        // The paper's penalty is meant for a load with a peak of 1. On a standardised load it is too weak to keep the surface smooth.
        target = Scale.Of(load) with { Deviation = Math.Max(load.Max(), 1e-12) };
        Fit = backend.Fit(Standardised(weather, usage), Array.ConvertAll(load, target.Standardise), settings, random);

        (string name, string unit) = data.Device == Device.Lighting ? ("ghi_w_m2", "W/m²") : ("temperature_c", "°C");
        Card = new GraphCard(
            EndUseNetworks.FileOf(data.Device),
            [
                new Quantity(name, unit, inputs[0].Min, inputs[0].Max),
                new Quantity("usage", "share of the daily peak", inputs[1].Min, inputs[1].Max),
            ],
            new Quantity("relative_load", "load over its mean in training")
        );
    }

    public NetworkFit Fit { get; }

    public GraphCard Card { get; }

    public double[] DailyUsage { get; }

    /// <summary>The load of every hour of the data, in the data's unit.</summary>
    public double[] Predict(DeviceLoad data) =>
        Array.ConvertAll(RelativeLoad(data.Weather, data.EveryHour(DailyUsage)), load => load * target.Mean);

    /// <summary>What the ONNX file computes.</summary>
    public double[] RelativeLoad(double[] weather, double[] usage) =>
        Array.ConvertAll(Perceptron.Predict(Fit.Layers, Standardised(weather, usage), activation), output =>
            Math.Max(0, (output * target.RelativeDeviation) + 1)
        );

    public byte[] ToOnnx()
    {
        var graph = new OnnxGraph(Card);
        string values = graph.Node("Sub", graph.WithinTrainingRange(Card.Inputs), graph.Row(inputs[0].Mean, inputs[1].Mean));
        values = graph.Node("Div", values, graph.Row(inputs[0].Deviation, inputs[1].Deviation));
        values = graph.Network(values, Fit.Layers, activation);
        string load = graph.Node("Add", graph.Node("Mul", values, graph.Row(target.RelativeDeviation)), graph.Row(1));
        return graph.ToFile(graph.Node("Relu", load), 1);
    }

    private double[] Standardised(double[] weather, double[] usage) =>
        [.. weather.Zip(usage).SelectMany(row => new[] { inputs[0].Standardise(row.First), inputs[1].Standardise(row.Second) })];

    private readonly record struct Scale(double Mean, double Deviation, double Min, double Max)
    {
        public double RelativeDeviation => Mean > 0 ? Deviation / Mean : 0;

        public static Scale Of(double[] values) =>
            new(
                values.Mean(),
                values.PopulationStandardDeviation() is > 1e-12 and double deviation ? deviation : 1,
                values.Min(),
                values.Max()
            );

        public double Standardise(double value) => (Math.Clamp(value, Min, Max) - Mean) / Deviation;
    }
}
