using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Settings;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.Experiments;

namespace LoadProfiles.Tests.Experiments;

public sealed class DecimalCommaTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("{model: best, decay: [1, 0,3]}")]
    [InlineData("{model: best, decay: 0,3}")]
    public void A_decimal_comma_is_not_taken_for_two_values(string model)
    {
        string file = work.Write("experiment.yaml", "family: bills", $"models: [{model}]");
        string message = Assert.Throws<InputException>(() => Experiment.Read(file)).Message;
        Assert.Contains("line 2: '0,3' under 'decay' may be one number or two. Write 0.3", message, StringComparison.Ordinal);
    }

    [Fact]
    public void Lists_that_are_beyond_doubt_need_no_spaces()
    {
        var root = Setting.Read(work.Write("lists.yaml", "decay: [0,0.5,1, 2]", "seeds: [0,1,2]"));

        Assert.Equal([0, 0.5, 1, 2], root.Get("decay").Items.Select(item => item.Number()));
        Assert.Equal([0, 1, 2], root.Get("seeds").Items.Select(item => item.Integer()));
    }
}
