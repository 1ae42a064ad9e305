namespace HeuristicLabLite;

/// <summary>
/// With several objectives, keeps the run's front. Its advances stand for the falls of the best, so every feedback hears of them. A run
/// that returns its lattice, and has nothing to learn, keeps only its least violation until a component asks for the front.
/// </summary>
internal sealed class FrontArchive : Archive
{
    private readonly Search search;
    private readonly FrontSoFar front;
    private double advanced;

    public FrontArchive(Incumbent best, Lattice lattice, bool isNeeded)
        : base(best)
    {
        search = lattice.Search;
        front = lattice.Search.KeptFront;
        search.FrontAsked = isNeeded || search.WasFrontAsked ? null : () =>
        {
            search.FrontAsked = null;
            front.OfferCells(lattice);
        };
    }

    public override void Enter(Outcome given, long spent) => Offer(given, spent);

    public override void Update(Outcomes outcomes, long spent, ref Gains gains)
    {
        for (int i = 0; i < outcomes.Count && (search.FrontAsked is null || front.Violation > 0); i++)
        {
            Outcome outcome = outcomes[i];
            double advance = Offer(outcome, spent + i + 1);
            if (advance > 0)
            {
                gains = new Gains(gains.Improvements + (outcome.Improved ? 0 : 1), gains.Total + advance);
                outcomes.Values[i] = -advance;
            }
        }
    }

    /// <summary>Returns by how much the point advanced the front.</summary>
    private double Offer(Outcome outcome, long evaluation)
    {
        double advance = front.Offer(outcome.Point, outcome.Objectives, outcome.Fitness.Violation);
        if (advance > 0)
            advanced += advance;
        if (advance > 0 || !Best.Exists)
            Best.Replace(outcome.Point, outcome.Constraints, front.Count > 0 ? new Fitness(front.Violation, -advanced) : Fitness.Worst, evaluation);
        return advance;
    }
}
