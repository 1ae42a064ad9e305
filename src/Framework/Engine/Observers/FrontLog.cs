namespace HeuristicLabLite;

/// <summary>Gives a run's front as its result, and keeps the front's values as they stood five times in each decade of evaluations.</summary>
internal sealed class FrontLog(Problem problem, Meter meter, Lattice lattice, ReturnedFront returned) : RunObserver
{
    private const int SnapshotsPerDecade = 5;

    private readonly List<FrontSnapshot> snapshots = [];
    private int mark;

    public override void Observe(Outcomes outcomes)
    {
        if (meter.Spent < Math.Pow(10, (double)mark / SnapshotsPerDecade))
            return;
        mark = (int)(SnapshotsPerDecade * Math.Log10(meter.Spent)) + 1;
        FrontSoFar front = Present();
        double[][] values = [.. Enumerable.Range(0, front.Violation == 0 ? front.Count : 0).Select(index => ValuesAt(front, index))];
        snapshots.Add(new FrontSnapshot(meter.Spent, values));
    }

    public override RunResult AddTo(RunResult result)
    {
        FrontSoFar front = Present();
        FrontPoint[] points = [.. Enumerable.Range(0, front.Count).Select(index =>
            new FrontPoint(ValuesAt(front, index), problem.Coding.Decode(front.PointAt(index)), front.Violation))];
        FrontPoint? compromise = points.Length > 0 ? points[Compromise(front)] : null;
        return result with
        {
            Front = points,
            Snapshots = [.. snapshots.Where(snapshot => snapshot.Evaluations < meter.Spent)],
            Best = compromise?.Values[0] ?? double.NaN,
            X = compromise?.X ?? [],
            Violation = compromise?.Violation ?? 0,
            Constraints = [],
            Status = result.Status == RunStatus.Ok && front.Violation > 0 ? RunStatus.Infeasible : result.Status,
        };
    }

    /// <summary>The member whose worst objective is nearest to the ideal, in units of the front's extent.</summary>
    private int Compromise(FrontSoFar front)
    {
        int[] members = [.. Enumerable.Range(0, front.Count)];
        Bounds[] extents = [.. problem.Criteria.Select((_, m) => new Bounds(members.Min(i => front.ObjectivesAt(i)[m]), members.Max(i => front.ObjectivesAt(i)[m])))];
        return members.MinBy(i => extents.Select((extent, m) => extent.Width > 0 ? (front.ObjectivesAt(i)[m] - extent.Lower) / extent.Width : 0).Max());
    }

    private double[] ValuesAt(FrontSoFar front, int index)
    {
        double[] values = front.ObjectivesAt(index).ToArray();
        for (int m = 0; m < values.Length; m++)
            values[m] = problem.Criteria[m].Sign * values[m] + 0.0;
        return values;
    }

    private FrontSoFar Present()
    {
        if (returned == ReturnedFront.Archive)
            return lattice.Search.KeptFront;
        var front = new FrontSoFar(problem.ObjectiveCount, lattice.Dimension, Math.Min(lattice.Count, problem.FrontSize));
        front.OfferCells(lattice);
        return front.Count > 0 ? front : lattice.Search.KeptFront;
    }
}
