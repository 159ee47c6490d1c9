namespace LoadProfiles.Training.Communities;

/// <summary>Something that the checks found in a site's readings, and what was done about it.</summary>
/// <param name="Site">The site.</param>
/// <param name="Channel">The channel, or empty for the whole site.</param>
/// <param name="Kind">A short name to filter by, such as <c>dead_channel</c> or <c>reversed_clamp</c>.</param>
/// <param name="Explanation">What was found and done, in a sentence or two.</param>
/// <param name="NeedsReview">Whether the user may know better, or a site was lost.</param>
public sealed record Finding(string Site, string Channel, string Kind, string Explanation, bool NeedsReview)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Site}{(Channel.Length > 0 ? $", {Channel}" : "")}: {Explanation}";
}
