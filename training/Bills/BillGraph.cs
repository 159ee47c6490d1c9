using LoadProfiles.Datasets.Bills;
using LoadProfiles.Inference.Bills;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Training.Fitting;

namespace LoadProfiles.Training.Bills;

/// <summary>The members of <see cref="BillFacts"/> inside an ONNX graph. Each names a tensor with a row per bill.</summary>
public sealed class BillGraph
{
    private readonly string bandKwh,
        daysOfSlot,
        slotsToBands,
        bandsToSlots;

    internal BillGraph(Tariff tariff, GraphCard card)
    {
        (Tariff, Onnx) = (tariff, new OnnxGraph(card));
        bandKwh = Join(tariff.Bands.Select(BillInputs.Energy));
        daysOfSlot = Onnx.Node("MatMul", Join(BillInputs.Days), Onnx.Matrix(3, Tariff.Slots, (type, slot) => slot / 24 == type ? 1 : 0));
        slotsToBands = Onnx.Matrix(Tariff.Slots, tariff.Bands.Count, (slot, band) => tariff.BandOf(slot) == band ? 1 : 0);
        bandsToSlots = Onnx.Node("Transpose", slotsToBands);
    }

    /// <summary>The graph, to add nodes to.</summary>
    public OnnxGraph Onnx { get; }

    /// <summary>The bands.</summary>
    public Tariff Tariff { get; }

    /// <summary>The month, 1 to 12.</summary>
    public string Month { get; } = BillInputs.Month;

    /// <summary>1 for a household, 0 for another user, and a half when unknown.</summary>
    public string Household { get; } = BillInputs.Household;

    /// <summary>Each band's share of the total.</summary>
    public string Shares => field ??= Ratio(bandKwh, Sum(bandKwh));

    /// <summary>The mean power in each band.</summary>
    public string BandKw => field ??= Ratio(bandKwh, Onnx.Node("MatMul", daysOfSlot, slotsToBands));

    /// <summary>The mean power in each band over all of the user's bills.</summary>
    public string UsualKw => field ??= Join(Tariff.Bands.Select(BillInputs.Usual));

    /// <summary>How much the shares and the size vary over those bills.</summary>
    public string Variation => field ??= Join(BillInputs.Variation(Tariff));

    /// <summary>The number of those bills.</summary>
    public string BillCount { get; } = BillInputs.BillCount;

    /// <summary>Each band's value in each of its hours.</summary>
    public string InSlots(string byBand) => Onnx.Node("MatMul", byBand, bandsToSlots);

    /// <summary>A shape of 72 columns times one factor, so that it has the bill's total.</summary>
    public string ScaledToTotal(string shape) => Onnx.Node("Mul", shape, Ratio(Sum(bandKwh), Sum(BillOf(shape))));

    /// <summary>A shape of 72 columns times a factor for each band, so that it meets every band.</summary>
    public string ScaledToBands(string shape) => Onnx.Node("Mul", shape, InSlots(Ratio(bandKwh, BillOf(shape))));

    /// <summary>The month's mean of a power that is given by band.</summary>
    internal string MeanOf(string bandKw) => Ratio(Sum(BillOf(InSlots(bandKw))), Sum(daysOfSlot));

    internal string Join(params IEnumerable<string> columns) => Onnx.Node("Concat", ("axis", 1), columns);

    /// <summary>A quotient that is zero where the divisor is.</summary>
    internal string Ratio(string wanted, string present)
    {
        string positive = Onnx.Node("Greater", present, Onnx.Row(0));
        return Onnx.Node("Where", positive, Onnx.Node("Div", wanted, Onnx.Node("Where", positive, present, Onnx.Row(1))), Onnx.Row(0));
    }

    private string BillOf(string shape) => Onnx.Node("MatMul", Onnx.Node("Mul", shape, daysOfSlot), slotsToBands);

    private string Sum(string columns) => Onnx.Node("ReduceSum", columns, Onnx.Integers(1));
}
