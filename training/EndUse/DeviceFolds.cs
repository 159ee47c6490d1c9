using LoadProfiles.Datasets;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Experiments;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Training.EndUse;

/// <summary>Every device's load with its folds, on which any model of load from weather and usage can be scored.</summary>
internal sealed class DeviceFolds
{
    public const string Weeks = "weeks",
        Months = "months",
        RandomHours = "random-hours",
        MaeOverMean = "mae_over_mean_pct",
        MseOverVariance = "mse_over_variance_pct";

    private readonly (DeviceLoad Load, Split[] Folds)[] devices;
    private readonly bool byMonth;

    private DeviceFolds(EndUseData data, Splitter splitter)
    {
        // A survey's mean days repeat all month, so a held-out week would be a copy of a fitted one.
        byMonth = splitter.Name == Months || data.Basis == EndUseBasis.MonthlyMeasurements;
        devices = [.. data.Devices.Select(load => (load, FoldsOf(load, splitter.Name == RandomHours && !byMonth, splitter.Folds ?? 5)))];
    }

    /// <summary>The folds of the device that has most. They are fewer than asked for where the weeks or months run out.</summary>
    public int Count => devices.Max(device => device.Folds.Length);

    public static Loaded<DeviceFolds> Of(EndUseData data, Splitter splitter) =>
        new(
            new DeviceFolds(data, splitter),
            data.Sources,
            [
                .. data.Notes,
                .. Note.If(
                    data.Basis == EndUseBasis.StokesModel,
                    "The load is Stokes's model, so the scores say how well it is imitated, not how real homes are predicted."
                ),
                .. Note.If(
                    data.Basis == EndUseBasis.MonthlyMeasurements,
                    "The data repeats its days within a month, so whole months are held out."
                ),
                .. Note.If(splitter.Name == RandomHours, "Random hours flatter, since their neighbours are trained on."),
            ]
        );

    /// <summary>Each week's or month's part in the mean over the devices, scaled so that the mean of the parts is the metric.</summary>
    /// <param name="fitAndPredict">Learns from some rows of a device, and predicts all of them.</param>
    public Dictionary<string, UnitErrors[]> Errors(Func<DeviceLoad, int[], double[]> fitAndPredict)
    {
        (int Unit, double Absolute, double Squared)[] hours =
        [
            .. from device in devices
            let load = device.Load
            let predicted = Splits.OutOfFold(load.Load.Length, device.Folds, fold => fitAndPredict(load, fold.Train))
            let energy = load.Load.At(load.Rows).Sum()
            let spread = load.Load.At(load.Rows).PopulationVariance() * load.Rows.Length
            from row in load.Rows
            let error = predicted[row] - load.Load[row]
            select (UnitOf(load, row), Math.Abs(error) / energy, error * error / spread),
        ];
        IGrouping<int, (int Unit, double Absolute, double Squared)>[] units = [.. hours.GroupBy(hour => hour.Unit)];
        UnitErrors[] Parts(Func<(int Unit, double Absolute, double Squared), double> share) =>
            Array.ConvertAll(units, unit => new UnitErrors(
                Invariant($"{unit.Key}"),
                100.0 * units.Length * unit.Sum(share) / devices.Length
            ));
        return new() { [MaeOverMean] = Parts(hour => hour.Absolute), [MseOverVariance] = Parts(hour => hour.Squared) };
    }

    private int UnitOf(DeviceLoad load, int row) => byMonth ? load.Calendar[row].Date.Month : load.Calendar[row].Week;

    private Split[] FoldsOf(DeviceLoad load, bool atRandom, int count)
    {
        int[] places = [.. Enumerable.Range(0, load.Load.Length)];
        RandomStreams.For(0, "split").Shuffle(places);
        Split[] folds = Splits.ByGroup(load.Rows, row => atRandom ? places[row] : UnitOf(load, row), count);
        return folds.Length >= 2
            ? folds
            : throw new InputException(
                $"There is too little data for {load.Device.Label()} to hold any out.",
                "Give at least two weeks or months."
            );
    }
}
