using System.Globalization;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Tables.Files;
using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Inference.Bills;

/// <summary>Notes on where a model, or the bills that it is given, fall short.</summary>
internal static class BillCaveats
{
    /// <summary>The card's list of the months that training saw. It is absent if that was all twelve.</summary>
    public const string MonthsSetting = "months";

    private const double AimedCoveragePct = 80,
        CoverageTolerancePct = 5;
    private const int MostNamed = 5;

    /// <summary>Quotes a method's validated coverage where it belies the name of the interval.</summary>
    public static IEnumerable<string> Coverage(IEnumerable<Score> scores, string method) =>
        from score in scores
        where (score.Model, score.Subset, score.Metric) == (method, Score.Overall, "coverage_pct")
        where Math.Abs(score.Value - AimedCoveragePct) > CoverageTolerancePct
        select Invariant($"The interval aims at {AimedCoveragePct}%, but held {score.Value:0}% of the hours in this model's validation, ")
            + $"so it is too {(score.Value < AimedCoveragePct ? "narrow" : "wide")}.";

    /// <summary>Bills with more energy in some band than any that the model was fitted on.</summary>
    public static string[] TooLarge(IEnumerable<Bill> bills, ModelCard card)
    {
        Bill[] large = [.. bills.Where(bill => bill.BandKwh.Zip(Inputs(card)).Any(band => band.First > band.Second.Max))];
        return Note.If(
            large.Length > 0,
            $"{BillsAre(large.Length)} larger than any that the model was fitted on: "
                + $"{Excerpt.List(large.Select(bill => Label(bill.User, MonthIndex(bill))), MostNamed)}."
        );
    }

    /// <summary>Bills of months that the training data lacked.</summary>
    public static string[] UnseenMonths(IEnumerable<Bill> bills, ModelCard card)
    {
        string[]? listed = card.Settings.GetValueOrDefault(MonthsSetting)?.Split(',');

        // An earlier card has no list, and gives only the first and the last month.
        Quantity? range = Inputs(card).FirstOrDefault(input => input.Name == BillInputs.Month);
        bool IsUnseen(int month) => month < range?.Min || month > range?.Max || listed?.Contains(Invariant($"{month}")) == false;
        int[] months = [.. bills.Select(bill => bill.Month).Where(IsUnseen).Order()];
        return Note.If(
            months.Length > 0,
            $"{BillsAre(months.Length)} for a time of year that the model was not fitted on: "
                + $"{string.Join(", ", months.Distinct().Select(DateTimeFormatInfo.InvariantInfo.GetMonthName))}."
        );
    }

    /// <summary>Months without a bill between a user's first and last.</summary>
    public static string[] Gaps(IEnumerable<Bill> bills)
    {
        string[] missing =
        [
            .. from months in bills.GroupBy(bill => bill.User, MonthIndex)
            from month in Enumerable.Range(months.Min(), months.Max() - months.Min()).Except(months)
            select Label(months.Key, month),
        ];
        return Note.If(
            missing.Length > 0,
            $"{BillsAre(missing.Length)} missing between a user's others: {Excerpt.List(missing, MostNamed)}. "
                + "Such a month gets no profile, and the portfolio lacks that user in it."
        );
    }

    private static IReadOnlyList<Quantity> Inputs(ModelCard card) => card.Graphs.First(graph => graph.File == BillModel.GraphFile).Inputs;

    private static string BillsAre(int count) => count == 1 ? "1 bill is" : Invariant($"{count:N0} bills are");

    private static int MonthIndex(Bill bill) => (12 * bill.Year) + bill.Month - 1;

    private static string Label(string user, int monthIndex) => Invariant($"{monthIndex / 12}-{(monthIndex % 12) + 1:00} of '{user}'");
}
