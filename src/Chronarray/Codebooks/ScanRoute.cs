using Chronarray.Antennas;

namespace Chronarray.Codebooks;

/// <summary>An entry to find, and the one to start from, each by its place among the aims.</summary>
internal readonly record struct RouteStep(int Place, int From);

/// <summary>Which aims of a scan are neighbours, and in which order their entries are found.</summary>
internal sealed class ScanRoute
{
    /// <summary>Distances in u and v are compared to this many places, so that rounding breaks no tie.</summary>
    private const int ComparedPlaces = 9;

    /// <summary>Where delays can jump to any aim, longer chains are split, so that more can run at once.</summary>
    private const int LongestChain = 8;

    private readonly Scan _scan;
    private readonly Direction[] _directions;

    public ScanRoute(Scan scan, IEnumerable<ScanAim> aims)
    {
        _scan = scan;
        Aims = [.. aims.OrderBy(aim => (aim.PhiDeg, aim.AngleDeg))];
        _directions = Array.ConvertAll(Aims, scan.DirectionOf);
    }

    /// <summary>Sorted, so that the order in which they were asked for changes no design.</summary>
    public ScanAim[] Aims { get; }

    public IEnumerable<int> Places => Enumerable.Range(0, Aims.Length);

    /// <summary>The aim that is farthest from broadside. On the horizon all are, and the middle stands in.</summary>
    public int Widest =>
        _scan.View == ArrayView.Horizon ? Middle : Places.Reverse().MaxBy(place => Math.Abs(Aims[place].AngleDeg));

    public int Middle
    {
        get
        {
            if (_scan.View != ArrayView.Disc)
                return Aims.Length / 2;

            var mean = new Direction(_directions.Average(at => at.U), _directions.Average(at => at.V));
            return Places.MinBy(place => Compared(_directions[place].DistanceTo(mean)));
        }
    }

    /// <summary>One to each side along a line or round the horizon, and on the disc the four nearest.</summary>
    public IEnumerable<int> NeighboursOf(int place)
    {
        if (_scan.View == ArrayView.Line)
            return Places.Where(other => Math.Abs(other - place) == 1);

        IEnumerable<int> others = Places.Where(other => other != place);
        return others.OrderBy(other => Distance(place, other)).Take(_scan.View == ArrayView.Disc ? 4 : 2);
    }

    /// <summary>
    /// Chains that hold every place but the anchor's. Each step starts from the anchor or from an earlier step of its
    /// own chain, so chains can run at once.
    /// </summary>
    public RouteStep[][] ChainsFrom(int anchor) =>
        _scan.View == ArrayView.Line
            ? [.. RunsAlongALine(anchor).SelectMany(ShortRuns).Select(run => OneAfterAnother(anchor, run))]
            : [.. HalvesOfThePlane(anchor).SelectMany(SmallPatches).Select(patch => NearestFirst(anchor, patch))];

    private static double Compared(double value) => Math.Round(value, ComparedPlaces);

    private static RouteStep[] OneAfterAnother(int anchor, int[] places) =>
        [.. places.Zip(places.Prepend(anchor), (place, from) => new RouteStep(place, from))];

    private double Distance(int place, int other) => Compared(_directions[place].DistanceTo(_directions[other]));

    private int PiecesFor(int[] places) =>
        _scan.DelaysFreely ? Math.Max(1, (places.Length + LongestChain - 1) / LongestChain) : 1;

    /// <summary>A run in pieces of nearly equal length.</summary>
    private IEnumerable<int[]> ShortRuns(int[] run)
    {
        int pieces = PiecesFor(run);
        return Enumerable
            .Range(0, pieces)
            .Select(piece => run[(piece * run.Length / pieces)..((piece + 1) * run.Length / pieces)]);
    }

    /// <summary>Cuts a patch of aims across its longer side, and its pieces again, until each is small.</summary>
    private IEnumerable<int[]> SmallPatches(int[] patch)
    {
        int pieces = PiecesFor(patch);
        if (pieces == 1)
            return [patch];

        Func<int, double> u = place => Compared(_directions[place].U);
        Func<int, double> v = place => Compared(_directions[place].V);
        bool isWide = Compared(patch.Max(u) - patch.Min(u)) >= Compared(patch.Max(v) - patch.Min(v));
        int[] sorted = [.. patch.OrderBy(isWide ? u : v)];
        int cut = patch.Length * (pieces / 2) / pieces;
        return SmallPatches(sorted[..cut]).Concat(SmallPatches(sorted[cut..]));
    }

    private int[][] RunsAlongALine(int anchor)
    {
        int[] down = [.. Places.Take(anchor).Reverse()];
        int[] up = [.. Places.Skip(anchor + 1)];
        if (down.Length > 0 && up.Length > 0)
            return [down, up];

        // From an end, delays can jump to the far end, and a second chain comes back from there.
        int[] all = [.. down, .. up];
        int half = (all.Length + 1) / 2;
        return _scan.DelaysFreely && all.Length > 1 ? [all[..half], [.. all.Skip(half).Reverse()]] : [all];
    }

    /// <summary>The aims to the left and to the right of the line from broadside through the anchor.</summary>
    private int[][] HalvesOfThePlane(int anchor)
    {
        int[] others = [.. Places.Where(place => place != anchor).OrderBy(Leftward)];
        int half = (others.Length + 1) / 2;

        // A half may begin with a jump, which only delays can make.
        return _scan.DelaysFreely && others.Length > 1 ? [others[..half], others[half..]] : [others];

        double Leftward(int place) =>
            Compared((_directions[anchor].U * _directions[place].V) - (_directions[anchor].V * _directions[place].U));
    }

    /// <summary>Takes next the aim that is nearest to any that is found, and starts it from that one.</summary>
    private RouteStep[] NearestFirst(int anchor, int[] places)
    {
        List<RouteStep> waiting = [.. places.Select(place => new RouteStep(place, anchor))];
        List<RouteStep> chain = [];
        while (waiting.Count > 0)
        {
            RouteStep next = waiting.MinBy(step => Distance(step.Place, step.From));
            chain.Add(next);
            waiting.Remove(next);
            waiting = waiting.ConvertAll(step =>
                Distance(step.Place, next.Place) < Distance(step.Place, step.From)
                    ? step with
                    {
                        From = next.Place,
                    }
                    : step
            );
        }

        return [.. chain];
    }
}
