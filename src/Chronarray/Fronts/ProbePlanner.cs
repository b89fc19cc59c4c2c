using Chronarray.Numerics;
using Chronarray.Optimization.Pareto;

namespace Chronarray.Studies.Fronts;

/// <summary>
/// Chooses the sweep's next limits: mostly where the hypervolume can gain most, and else to find a better basin or an
/// edge of the front.
/// </summary>
internal sealed class ProbePlanner
{
    /// <summary>So many places are weighed for each that is filled.</summary>
    private const int Proposals = 12;

    private readonly FrontProblem _problem;
    private readonly RandomStream _random;
    private readonly int _mainAxis;
    private readonly int _axes;

    /// <summary>
    /// What past probes were expected to reach. They count as found, so that no place is tried for ever.
    /// </summary>
    private readonly ParetoArchive<double[]> _expected;

    private IReadOnlyList<Measured> _points = [];
    private List<double[]> _known = [];
    private double[][] _scaled = [];
    private double[] _best = [];
    private double[] _worst = [];

    public ProbePlanner(FrontProblem problem, RandomStream random)
    {
        _problem = problem;
        _random = random;
        _axes = problem.Figures.Length;
        _mainAxis = Enumerable.Range(0, _axes).MinBy(axis => problem.Figures[axis].Figure.DescentRank);
        _expected = new ParetoArchive<double[]>(_axes);
    }

    /// <summary>Each figure at its best, with the others at their worst values of interest.</summary>
    public Probe[] Corners(int tries, Measured? from) =>
        [
            .. Enumerable
                .Range(0, tries * _axes)
                .Select(index => new Probe(
                    index % _axes,
                    _problem.Reference,
                    from,
                    Kicked: from is not null && index >= _axes
                )),
        ];

    /// <summary>The next round.</summary>
    /// <param name="points">The front so far.</param>
    /// <param name="count">How many probes.</param>
    /// <param name="exploring">Whether to look more for basins and edges, as is best while the front is young.</param>
    public Probe[] Next(IReadOnlyList<Measured> points, int count, bool exploring)
    {
        _points = points;
        _known = [.. points.Select(point => point.Costs), .. _expected.Items];
        _best = [.. Enumerable.Range(0, _axes).Select(axis => points.Min(point => point.Costs[axis]))];
        _worst = [.. Enumerable.Range(0, _axes).Select(axis => points.Max(point => point.Costs[axis]))];
        _scaled =
        [
            .. points.Select(point =>
                point.Costs.Select((cost, axis) => cost / Math.Max(_worst[axis] - _best[axis], 1e-9)).ToArray()
            ),
        ];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    _random.Between(exploring ? 0.3 : 0, exploring ? 1.1 : 1) switch
                    {
                        < 0.5 => Fill() ?? Scatter(),
                        < 0.72 => Edge(),
                        < 0.76 => Borrow(),
                        < 0.92 => Kick(),
                        _ => Scatter(),
                    }
                ),
        ];
    }

    /// <summary>Of some places between neighbouring points, the one that would add the most volume.</summary>
    private Probe? Fill()
    {
        (double Gain, double[] Place, int From) best = (0, [], 0);
        for (int proposal = 0; proposal < Proposals; proposal++)
        {
            int from = _random.Below(_points.Count);
            int other = Neighbour(from);
            double share = _random.Between(0.35, 0.5);
            double[] place =
            [
                .. _points[from].Costs.Zip(_points[other].Costs, (near, far) => near + (share * (far - near))),
            ];
            if (Hypervolume.Gain(place, _known, _problem.Reference) is var gain && gain > best.Gain)
                best = (gain, place, from);
        }

        if (best.Gain == 0)
            return null;
        _known.Add(best.Place);
        _expected.Offer(best.Place, best.Place);
        return new Probe(_mainAxis, Clipped(best.Place), _points[best.From]);
    }

    /// <summary>From a point near an edge of the front, as far as one figure can go once another is let go.</summary>
    private Probe Edge()
    {
        int axis = _random.Below(_axes);
        int released = (axis + 1 + _random.Below(_axes - 1)) % _axes;
        Measured from = Enumerable
            .Range(0, 4)
            .Select(_ => _points[_random.Below(_points.Count)])
            .MaxBy(point => point.Costs[released])!;
        double[] limits = [.. from.Costs];
        limits[released] +=
            (_problem.Reference[released] - limits[released])
            * Math.Min(1, _random.Chance(0.3) ? _random.LogBetween(1e-4, 0.1) : _random.Between(0, 1.4));
        return new Probe(axis, Clipped(limits), from);
    }

    /// <summary>A point's limits again, from a neighbour, which may be in a better basin.</summary>
    private Probe Borrow()
    {
        int from = Weighty();
        return new Probe(_mainAxis, Clipped(_points[Neighbour(from)].Costs), _points[from]);
    }

    /// <summary>
    /// A weighty point knocked out of its basin, at times with one limit loosened: the basin that uses that room may
    /// not be its own.
    /// </summary>
    private Probe Kick()
    {
        Measured from = _points[Weighty()];
        double[] limits = [.. from.Costs];
        int loosened = _random.Below(_axes);
        limits[loosened] = _random.Between(limits[loosened], _problem.Reference[loosened]);
        return new Probe(_mainAxis, Clipped(limits), from, Kicked: true);
    }

    /// <summary>Limits anywhere in the front's span, or at their best, from a fresh start.</summary>
    private Probe Scatter()
    {
        double[] limits =
        [
            .. _best.Select(
                (best, axis) => _random.Chance(0.15) ? best : _random.Between(best, _problem.Reference[axis])
            ),
        ];
        // A fresh start would lose the dealing of elements among subarrays.
        Measured? from = _problem.Spec.Array.Subarrays > 1 ? _points[_random.Below(_points.Count)] : null;
        return new Probe(_mainAxis, Clipped(limits), from, Kicked: from is not null);
    }

    /// <summary>Of a few points, the one without which most volume would be lost.</summary>
    private int Weighty() =>
        Enumerable
            .Range(0, 4)
            .Select(_ => _random.Below(_points.Count))
            .MaxBy(index =>
                Hypervolume.Gain(
                    _points[index].Costs,
                    [.. _points.Where((_, other) => other != index).Select(point => point.Costs)],
                    _problem.Reference
                )
            );

    /// <summary>
    /// The nearest point in a random half-space, so that a wide gap is bridged even from a cluster; or one of a few, to
    /// reach farther.
    /// </summary>
    private int Neighbour(int of)
    {
        int axis = _random.Below(_axes);
        int side = _random.Chance(0.5) ? 1 : -1;
        int stride = _random.Chance(0.5) ? 1 : 2 + _random.Below(6);
        int nearest = of;
        double least = double.PositiveInfinity;
        for (int index = _random.Below(stride); index < _scaled.Length; index += stride)
        {
            if (
                side * (_scaled[index][axis] - _scaled[of][axis]) > 0
                && Weights.SquaredDistance(_scaled[index], _scaled[of]) is var distance
                && distance < least
            )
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
