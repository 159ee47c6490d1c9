using NodaTime;

namespace LoadProfiles.Datasets.Tables;

/// <summary>What a file of time series does not say about itself.</summary>
public sealed record ReadOptions
{
    /// <summary>The clock of stamps that carry no offset.</summary>
    public DateTimeZone? Zone { get; init; }
}
