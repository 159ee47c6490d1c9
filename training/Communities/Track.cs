namespace LoadProfiles.Training.Communities;

/// <summary>Why an hour's reading is not used.</summary>
internal enum Fault : byte
{
    None,
    NoReading,

    /// <summary>Readings that are finer than hourly cover only a part of it.</summary>
    Incomplete,
    SiteSilent,
    DeadChannel,
    Copied,
    Spike,
    WrongSign,
    BelowZero,
    Outlier,

    /// <summary>The reading is sound, but too many others of its month are not.</summary>
    IneligibleMonth,

    /// <summary>The channel is ignored, or its site is left out.</summary>
    NotUsed,
}

/// <summary>What became of an hour.</summary>
internal enum Treatment : byte
{
    Kept,
    Dropped,
    FilledFromRestOfHour,
    FilledFromAdjacentHours,
    FilledFromAdjacentDays,
    FilledFromLastLikeDay,
    FilledWithZeroAtNight,
}

/// <summary>A run of hours.</summary>
internal readonly record struct Run(int Start, int Count)
{
    public int End => Start + Count;

    public IEnumerable<int> Hours => Enumerable.Range(Start, Count);

    /// <summary>The runs of at least this length in which something holds.</summary>
    public static List<Run> Where(int hours, Func<int, bool> holds, int least = 1)
    {
        List<Run> runs = [];
        for (int start = 0, hour = 0; hour <= hours; hour++)
        {
            if (hour == hours || !holds(hour))
            {
                if (hour - start >= least)
                {
                    runs.Add(new Run(start, hour - start));
                }

                start = hour + 1;
            }
        }

        return runs;
    }
}

/// <summary>
/// A site's hourly kWh. A faulty hour keeps what was read, for the accounts. Single precision halves the memory of a large
/// fleet.
/// </summary>
internal class Track(string name, float[] kwh)
{
    public string Name { get; } = name;

    public float[] Kwh { get; } = kwh;

    public Fault[] Faults { get; } = Array.ConvertAll(kwh, value => float.IsNaN(value) ? Fault.NoReading : Fault.None);

    /// <summary>The hours that count as sound though a part of them was filled in, with the share of that part.</summary>
    public Dictionary<int, float> Completed { get; } = [];

    /// <summary>For solar, the hours that count as sound though some or all of their readings were blanks in the dark.</summary>
    public bool[]? BlankAtNight { get; set; }

    public int Count => Kwh.Length;

    /// <summary>The reading, or NaN if it is faulty.</summary>
    public double this[int hour] => Faults[hour] == Fault.None ? Kwh[hour] : double.NaN;

    /// <summary>An hour keeps its first fault.</summary>
    public void Drop(int hour, Fault fault) => Faults[hour] = Faults[hour] == Fault.None ? fault : Faults[hour];

    public void Drop(Run run, Fault fault)
    {
        for (int hour = run.Start; hour < run.End; hour++)
        {
            Drop(hour, fault);
        }
    }

    public void Negate(Run run)
    {
        for (int hour = run.Start; hour < run.End; hour++)
        {
            Kwh[hour] = -Kwh[hour];
        }
    }

    /// <summary>A quantile of the sizes of the sound readings above a threshold, or NaN if there is none.</summary>
    public double SizeQuantile(double share, double above)
    {
        List<float> sizes = [];
        for (int hour = 0; hour < Count; hour++)
        {
            if (Math.Abs(this[hour]) > above)
            {
                sizes.Add(Math.Abs(Kwh[hour]));
            }
        }

        return MathNet.Numerics.Statistics.ArrayStatistics.QuantileInplace([.. sizes], share);
    }
}
