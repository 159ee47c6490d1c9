namespace LoadProfiles.Training.Communities;

/// <summary>A run of hours with one fault and one treatment.</summary>
internal readonly record struct Entry(Run Run, Fault Fault, Treatment Treatment, float ReadKwh, float UsedKwh);

/// <summary>What became of every hour of one channel or load.</summary>
internal sealed record Ledger(string Series, bool IsChannel, IReadOnlyList<Entry> Entries)
{
    /// <summary>A channel's faulty hours are dropped, and its completed ones stand with what was read of them.</summary>
    public static Ledger OfChannel(Track channel)
    {
        var read = new Track(channel.Name, [.. channel.Kwh]) { BlankAtNight = channel.BlankAtNight };
        channel.Faults.CopyTo(read.Faults, 0);
        foreach ((int hour, float share) in channel.Completed)
        {
            read.Kwh[hour] *= 1 - share;
            read.Drop(hour, Fault.Incomplete);
        }

        return Of(
            read,
            isChannel: true,
            hour =>
                channel.Faults[hour] != Fault.None ? Treatment.Dropped
                : read.Faults[hour] == Fault.None ? Treatment.Kept
                : Treatment.FilledFromRestOfHour,
            hour => channel[hour]
        );
    }

    public static Ledger Of(Track read, bool isChannel, Func<int, Treatment> treatment, Func<int, double> used)
    {
        (Fault Fault, Treatment Treatment) Fate(int hour) =>
            treatment(hour) switch
            {
                Treatment.Kept when read.BlankAtNight?[hour] == true => (Fault.NoReading, Treatment.FilledWithZeroAtNight),
                Treatment other => (read.Faults[hour], other),
            };
        List<Entry> entries = [];
        (int start, double readKwh, double usedKwh) = (0, 0, 0);
        for (int hour = 0; hour < read.Count; hour++)
        {
            readKwh += float.IsNaN(read.Kwh[hour]) ? 0 : read.Kwh[hour];
            usedKwh += used(hour) is double kwh and not double.NaN ? kwh : 0;
            (Fault Fault, Treatment Treatment) fate = Fate(hour);
            if (hour + 1 == read.Count || Fate(hour + 1) != fate)
            {
                entries.Add(new Entry(new Run(start, hour + 1 - start), fate.Fault, fate.Treatment, (float)readKwh, (float)usedKwh));
                (start, readKwh, usedKwh) = (hour + 1, 0, 0);
            }
        }

        return new Ledger(read.Name, isChannel, entries.ToArray());
    }
}
