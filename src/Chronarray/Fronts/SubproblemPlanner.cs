using Chronarray.Numerics;
using Chronarray.Optimization.Pareto;

namespace Chronarray.Studies.Fronts;

/// <summary>
/// Chooses the sweep's next limits: mostly where the hypervolume can gain most, and else to find a better basin or an
/// edge of the front. Its shares and ranges are empirical.
/// </summary>
internal sealed class SubproblemPlanner
{
    // A uniform draw picks the kind of subproblem: the first whose end lies above the draw, or else a random one.
    private const double GapEnd = 0.5;
    private const double EdgeEnd = 0.72;
    private const double NeighbourEnd = 0.76;
    private const double PerturbationEnd = 0.92;

    // While the sweep explores, the draw comes from this range, which gives fewer gaps and more random subproblems.
    private const double LeastExploringDraw = 0.3;
    private const double MostExploringDraw = 1.1;

    /// <summary>This many places are weighed for each gap that is filled.</summary>
    private const int Proposals = 12;

    /// <summary>
    /// A place lies from this share of the way to a neighbour up to halfway, so its start is the nearer.
    /// </summary>
    private const double LeastShareOfGap = 0.35;

    /// <summary>A point is chosen as the best of this many random ones.</summary>
    private const int TournamentSize = 4;

    // At an edge, a limit is released by a share of its distance from the reference point. At times that share is tiny,
    // for an edge that is steep. Otherwise it is drawn from beyond 1, so that it is often released all the way.
    private const double TinyReleaseChance = 0.3;
    private const double LeastTinyRelease = 1e-4;
    private const double MostTinyRelease = 0.1;
    private const double MostRelease = 1.4;

    /// <summary>The chance that a random subproblem holds a figure at the best value found for it.</summary>
    private const double BestLimitChance = 0.15;

    /// <summary>A far neighbour is the nearest among every second to every seventh point.</summary>
    private const int LongestStride = 7;

    /// <summary>Keeps the scaling finite for a figure in which all points are equal.</summary>
    private const double LeastSpan = 1e-9;

    private readonly FrontProblem _problem;
    private readonly RandomStream _random;
    private readonly int _mainAxis;
    private readonly int _axes;

    /// <summary>What past subproblems aimed at. Those places count as found, so that none is tried for ever.</summary>
    private readonly ParetoArchive<double[]> _expected;

    private IReadOnlyList<MeasuredDesign> _points = [];
    private List<double[]> _known = [];
    private double[][] _scaled = [];
    private double[] _best = [];

    public SubproblemPlanner(FrontProblem problem, RandomStream random)
    {
        _problem = problem;
        _random = random;
        _axes = problem.Figures.Length;
        _mainAxis = Axes.MinBy(axis => problem.Figures[axis].Figure.DescentRank);
        _expected = new ParetoArchive<double[]>(_axes);
    }

    private IEnumerable<int> Axes => Enumerable.Range(0, _axes);

    /// <summary>Each figure at its best, with the others at their worst values of interest.</summary>
    public Subproblem[] Corners(int tries, MeasuredDesign? from)
    {
        var corners = new Subproblem[tries * _axes];
        for (int index = 0; index < corners.Length; index++)
        {
            bool repeatsAStart = from is not null && index >= _axes;
            corners[index] = new Subproblem(index % _axes, _problem.Reference, from, IsPerturbed: repeatsAStart);
        }

        return corners;
    }

    /// <summary>The next round.</summary>
    /// <param name="points">The front so far.</param>
    /// <param name="count">How many subproblems.</param>
    /// <param name="exploring">Whether to look more for basins and edges, as is best while the front is young.</param>
    public Subproblem[] Next(IReadOnlyList<MeasuredDesign> points, int count, bool exploring)
    {
        _points = points;
        _known = [.. points.Select(point => point.Costs), .. _expected.Items];
        _best = [.. Axes.Select(axis => points.Min(point => point.Costs[axis]))];
        double[] spans =
        [
            .. Axes.Select(axis => Math.Max(points.Max(point => point.Costs[axis]) - _best[axis], LeastSpan)),
        ];
        _scaled = [.. points.Select(point => point.Costs.Select((cost, axis) => cost / spans[axis]).ToArray())];
        return [.. Enumerable.Range(0, count).Select(_ => Draw(exploring))];
    }

    private Subproblem Draw(bool exploring)
    {
        double draw = exploring ? _random.Between(LeastExploringDraw, MostExploringDraw) : _random.Next();
        return draw switch
        {
            < GapEnd => InAGap() ?? AtRandom(),
            < EdgeEnd => AtAnEdge(),
            < NeighbourEnd => FromANeighbour(),
            < PerturbationEnd => Perturbed(),
            _ => AtRandom(),
        };
    }

    /// <summary>Of some places between neighbouring points, the one that would add the most volume.</summary>
    private Subproblem? InAGap()
    {
        (double Gain, double[] Place, int From) best = (0, [], 0);
        for (int proposal = 0; proposal < Proposals; proposal++)
        {
            int from = _random.Below(_points.Count);
            double[] other = _points[Neighbour(from)].Costs;
            double share = _random.Between(LeastShareOfGap, 0.5);
            double[] place = [.. _points[from].Costs.Zip(other, (near, far) => near + (share * (far - near)))];
            double gain = Hypervolume.Gain(place, _known, _problem.Reference);
            if (gain > best.Gain)
                best = (gain, place, from);
        }

        if (best.Gain == 0)
            return null;

        _known.Add(best.Place);
        _expected.Offer(best.Place, best.Place);
        return new Subproblem(_mainAxis, Clipped(best.Place), _points[best.From]);
    }

    /// <summary>From a point near an edge of the front, as far as one figure can go once another is released.</summary>
    private Subproblem AtAnEdge()
    {
        int axis = _random.Below(_axes);
        int released = (axis + 1 + _random.Below(_axes - 1)) % _axes;
        MeasuredDesign from = _points[Tournament(index => _points[index].Costs[released])];
        double share = _random.Chance(TinyReleaseChance)
            ? _random.LogBetween(LeastTinyRelease, MostTinyRelease)
            : _random.Between(0, MostRelease);
        double[] limits = [.. from.Costs];
        limits[released] += (_problem.Reference[released] - limits[released]) * Math.Min(1, share);
        return new Subproblem(axis, Clipped(limits), from);
    }

    /// <summary>A point's limits again, from a neighbour, which may be in a better basin.</summary>
    private Subproblem FromANeighbour()
    {
        int from = Tournament(Contribution);
        return new Subproblem(_mainAxis, Clipped(_points[Neighbour(from)].Costs), _points[from]);
    }

    /// <summary>
    /// A point that adds much volume, knocked out of its basin. One limit is loosened, since another basin may make
    /// better use of that room.
    /// </summary>
    private Subproblem Perturbed()
    {
        MeasuredDesign from = _points[Tournament(Contribution)];
        double[] limits = [.. from.Costs];
        int loosened = _random.Below(_axes);
        limits[loosened] = _random.Between(limits[loosened], _problem.Reference[loosened]);
        return new Subproblem(_mainAxis, Clipped(limits), from, IsPerturbed: true);
    }

    /// <summary>Limits anywhere in the front's span, or at their best, from a fresh start.</summary>
    private Subproblem AtRandom()
    {
        double[] limits = [.. _best];
        foreach (int axis in Axes)
        {
            if (!_random.Chance(BestLimitChance))
                limits[axis] = _random.Between(_best[axis], _problem.Reference[axis]);
        }

        // A fresh start would lose the assignment of elements to subarrays.
        MeasuredDesign? from = _problem.Spec.Array.Subarrays > 1 ? _points[_random.Below(_points.Count)] : null;
        return new Subproblem(_mainAxis, Clipped(limits), from, IsPerturbed: from is not null);
    }

    /// <summary>The index of the point with the highest value among a few random ones.</summary>
    private int Tournament(Func<int, double> valueOf) =>
        Enumerable.Range(0, TournamentSize).Select(_ => _random.Below(_points.Count)).MaxBy(valueOf);

    /// <summary>The volume that the front would lose without a point.</summary>
    private double Contribution(int index)
    {
        List<double[]> others = [.. _points.Where((_, other) => other != index).Select(point => point.Costs)];
        return Hypervolume.Gain(_points[index].Costs, others, _problem.Reference);
    }

    /// <summary>
    /// The nearest point on a random side, so that a wide gap is bridged even from a cluster. Half the time only some
    /// points are looked at, which reaches farther.
    /// </summary>
    private int Neighbour(int of)
    {
        int axis = _random.Below(_axes);
        int side = _random.Chance(0.5) ? 1 : -1;
        int stride = _random.Chance(0.5) ? 1 : 2 + _random.Below(LongestStride - 1);
        int nearest = of;
        double least = double.PositiveInfinity;
        for (int index = _random.Below(stride); index < _scaled.Length; index += stride)
        {
            if (side * (_scaled[index][axis] - _scaled[of][axis]) <= 0)
                continue;

            double distance = WeightVectors.SquaredDistance(_scaled[index], _scaled[of]);
            if (distance < least)
            {
                nearest = index;
                least = distance;
            }
        }

        return nearest;
    }

    private double[] Clipped(double[] limits) =>
        [.. limits.Select((limit, axis) => Math.Min(limit, _problem.Reference[axis]))];
}
