using System.Numerics.Tensors;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.TimeUse;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Inference.Heat;

namespace LoadProfiles.Inference.Countries;

/// <summary>Turns a country's weather, calendar and annual consumption into hourly load by end use. Safe to use from several threads.</summary>
public sealed class CountryModel : IDisposable
{
    private CountryModel(string name, Bundle networks, Bundle activity)
    {
        Name = name;
        Activity = new ActivityModel(activity);
        Networks = new EndUseNetworks(networks);
    }

    /// <summary>The shipped model's name, or the folder's.</summary>
    public string Name { get; }

    /// <summary>The device networks.</summary>
    public EndUseNetworks Networks { get; }

    /// <summary>The time-use curves.</summary>
    public ActivityModel Activity { get; }

    internal IReadOnlyList<Bundle> Bundles => [Networks.Bundle, Activity.Bundle];

    /// <summary>Loads a model.</summary>
    public static CountryModel Load(string model = "published", Bundle? activity = null) =>
        new(model, model == "published" ? EndUseNetworks.ShippedBundle : Bundle.Load(model), activity ?? ActivityModel.ShippedBundle);

    /// <summary>The year's profile. Each end use meets its annual consumption exactly.</summary>
    public LoadProfile Predict(CountryYear year)
    {
        year.Heat.Validate();
        year = year with { Weather = year.Weather.Over(year.Calendar.Range).RequireComplete("the weather") };
        return Scale(PublishedShapes(year), year);
    }

    /// <inheritdoc/>
    public void Dispose() => Networks.Dispose();

    /// <summary>The paper's shape of each end use, with devices weighted by its Table 2.</summary>
    internal double[][] PublishedShapes(CountryYear year)
    {
        ActivityCurves curves = Activity.For(year.Calendar.Country);
        double[] Of(Device device) => Shapes.Normalise(Networks.Predict(device, year.Calendar, year.Weather, curves));
        (double[] spaceHeating, double[] hotWater) = HeatModel.Electricity(year.Calendar, year.Weather, year.Heat);
        double[] washing = Of(Device.WashingMachine);
        double[] processHeat = Shapes.Mix((0.55, Of(Device.Cooking)), (0.23, Of(Device.Dishwasher)), (0.22, washing));
        return [Shapes.Normalise(spaceHeating), Shapes.Normalise(hotWater), processHeat, Of(Device.Lighting), Of(Device.FridgeFreezer), washing, Of(Device.Miscellaneous)];
    }

    private static LoadProfile Scale(double[][] shapes, CountryYear year)
    {
        List<string> notes = [];
        foreach (EndUseKind endUse in AnnualConsumption.EndUses)
        {
            double[] shape = shapes[(int)endUse];
            double annualMwh = 1000 * year.Consumption.Gwh(endUse);
            if (annualMwh > 0 && TensorPrimitives.Max<double>(shape) == 0)
            {
                if (endUse == EndUseKind.SpaceHeating && year.Heat.HeatingLimitC is double limit)
                {
                    throw new InputException(
                        Invariant($"No day in {year.Calendar.Country} is below the heating limit of {limit} °C, so its space heating has nowhere to go."),
                        "Raise the limit, or set its space heating to zero with --annual.");
                }

                Array.Fill(shape, 1);
                notes.Add($"The weather in {year.Calendar.Country} gives no {endUse.Label()} at all, so its annual total is spread evenly.");
            }

            TensorPrimitives.Multiply(Shapes.Normalise(shape), annualMwh / shape.Length, shape);
        }

        return new LoadProfile(year.Calendar, shapes, notes);
    }
}
