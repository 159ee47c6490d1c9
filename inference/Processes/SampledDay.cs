namespace LoadProfiles.Inference.Processes;

/// <summary>One draw of a day's processes. They are never stored: shifting draws the same ones again.</summary>
internal sealed class SampledDay
{
    private readonly Settlement terms;
    private readonly int processes;
    private readonly Func<Random> restart;

    /// <param name="model">The day's model.</param>
    /// <param name="terms">The day's prices.</param>
    /// <param name="processes">How many to draw.</param>
    /// <param name="restart">Gives the same random stream from its beginning each time.</param>
    public SampledDay(ProcessModel model, Settlement terms, int processes, Func<Random> restart)
    {
        (Model, this.terms, this.processes, this.restart) = (model, terms, processes, restart);
        (LoadKw, BoughtKw) = (model.Sum(processes, restart()), model.ExpectedKw(processes));
        Kwh = LoadKw.Sum() * model.StepH;
    }

    public ProcessModel Model { get; }

    public double[] LoadKw { get; }

    public double[] BoughtKw { get; }

    public double Kwh { get; }

    public DayCost Cost(Flexibility flexibility, double share, double loss)
    {
        double eur = flexibility switch
        {
            Flexibility.None => terms.WholesaleEur(LoadKw, BoughtKw),
            Flexibility.Storage => terms.WholesaleEur(LoadKw, BoughtKw, share * Kwh),
            Flexibility.Shifting => terms.WholesaleEur(Shift(share).TotalKw, BoughtKw),
            _ => terms.WholesaleEur(LoadKw, BoughtKw, share * Kwh, share * Kwh, loss),
        };
        return new DayCost(Kwh, eur, terms.RetailEur(LoadKw), terms.DayAheadEur(BoughtKw) / (BoughtKw.Sum() * Model.StepH));
    }

    /// <summary>The load when the last of the processes, this share of them, are placed one by one.</summary>
    public (double[] FixedKw, double[] TotalKw) Shift(double share)
    {
        Random random = restart();
        int shiftable = (int)Math.Round(share * processes, MidpointRounding.AwayFromZero);
        double[] fixedKw = Model.Sum(processes - shiftable, random);
        var greedy = new GreedyShift(fixedKw, BoughtKw, terms.Balancing);
        for (int placed = 0; placed < shiftable; placed++)
        {
            greedy.Place(Model.Next(random));
        }

        return (fixedKw, greedy.LoadKw);
    }
}
