using LoadProfiles.Datasets.Households;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.Households;
using LoadProfiles.Training.Fitting;
using Onnx;

namespace LoadProfiles.Training.Households;

/// <summary>Exports the regression and the mean curve to ONNX.</summary>
internal static class HouseholdGraphs
{
    /// <param name="model">The model.</param>
    /// <param name="sizes">The sizes that it was fitted to.</param>
    public static (GraphCard Card, byte[] Content)[] Of(FittedHouseholds model, IReadOnlyList<HomeSize> sizes)
    {
        Quantity[] calendar =
        [
            new("season", "0 winter, 1 spring, 2 summer, 3 autumn", 0, 3),
            new("day_type", "0 weekday, 1 Saturday, 2 Sunday or holiday", 0, 2),
        ];
        Quantity[] inputs =
        [
            .. HomeSize.Measures.Select(one => new Quantity(one.Name, "count, or NaN if unknown", sizes.Min(one.Of), sizes.Max(one.Of))),
            .. model.Shapes.Length > 1 ? calendar : [],
        ];
        int count = model.Law.Both.Length;
        return
        [
            Graph(
                new GraphCard(HouseholdModel.HeightsFile, inputs, new Quantity("heights_kw", "kW, for each Gaussian")),
                model,
                count,
                (_, peak) => [.. Enumerable.Range(0, count).Select(column => column == peak ? 1.0 : 0)]
            ),
            Graph(
                new GraphCard(HouseholdModel.MeanDayFile, inputs, new Quantity("load_kw", "kW, for each quarter hour from local midnight")),
                model,
                Peak.Quarters,
                (shape, peak) => shape.Peaks[peak].Mean(Peak.Quarters)
            ),
        ];
    }

    /// <summary>Both outputs are linear in the heights: each Gaussian adds its <paramref name="curve"/> for the kind of day.</summary>
    private static (GraphCard, byte[]) Graph(GraphCard card, FittedHouseholds model, int columns, Func<DayShape, int, double[]> curve)
    {
        var graph = new OnnxGraph(card);
        int count = model.Law.Both.Length;
        IEnumerable<double> curves =
            from peak in Enumerable.Range(0, count)
            from shape in model.Shapes
            from value in curve(shape, peak)
            select value * shape.HeightFactors[peak];
        string result = graph.Node("MatMul", Heights(graph, model.Law), graph.Constant(curves, count, model.Shapes.Length * columns));
        if (model.Shapes.Length > 1)
        {
            string first = graph.Node(
                "Add",
                graph.Node("Mul", "season", graph.Row(3 * columns)),
                graph.Node("Mul", "day_type", graph.Row(columns))
            );
            string places = graph.Node("Add", first, graph.Row([.. Enumerable.Range(0, columns)]));
            result = graph.Node(
                "GatherElements",
                ("axis", 1),
                result,
                graph.Node("Cast", ("to", (long)TensorProto.Types.DataType.Int64), places)
            );
        }

        return (card, graph.ToFile(result, columns));
    }

    private static string Heights(OnnxGraph graph, HeightLaw law)
    {
        (string p, string r) = law.Power
            ? (graph.Node("Log", "occupants"), graph.Node("Log", FloorArea(graph)))
            : ("occupants", "bedrooms");
        string Sum(HeightTerms[] terms, params (string Input, Func<HeightTerms, double> Of)[] parts) =>
            parts.Aggregate(graph.Row([.. terms.Select(one => one.Constant)]), (sum, part) =>
                graph.Node("Add", sum, graph.Node("Mul", part.Input, graph.Row([.. terms.Select(part.Of)])))
            );
        string both = Sum(law.Both, (p, one => one.Occupants), (r, one => one.Bedrooms), (graph.Node("Mul", p, r), one => one.Product));
        string withOccupants = graph.Node("Where", graph.Node("IsNaN", "bedrooms"), Sum(law.ByOccupants, (p, one => one.Occupants)), both);
        string chosen = graph.Node("Where", graph.Node("IsNaN", "occupants"), Sum(law.ByBedrooms, (r, one => one.Bedrooms)), withOccupants);
        return graph.Node(law.Power ? "Exp" : "Relu", chosen);
    }

    /// <summary>The paper's Table 1 as a sum of ramps, each of which adds the change of slope at a whole number of bedrooms.</summary>
    private static string FloorArea(OnnxGraph graph)
    {
        double[] slopes = [0, .. HomeSize.AreasM2.Zip(HomeSize.AreasM2.Skip(1), (area, next) => next - area)];
        string ramps = graph.Node("Relu", graph.Node("Sub", "bedrooms", graph.Row([.. Enumerable.Range(0, slopes.Length - 1)])));
        return graph.Node("MatMul", ramps, graph.Constant(slopes.Zip(slopes.Skip(1), (slope, next) => next - slope), slopes.Length - 1, 1));
    }
}
