using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>An element pattern as it was read: the cut that a line uses, and the sphere where that is known.</summary>
internal sealed class ElementPatternCharts(ElementPattern pattern, ElementPatternFacts facts)
{
    private const int MostCurves = 6;

    /// <summary>More of the file's samples than this would hide the curve.</summary>
    private const int MostDots = 100;

    private const double FloorDb = -40;
    private const int MapColumns = 180;

    private static readonly Axis Levels = new("Level (dB from the cut's peak)", FloorDb, 3);
    private static readonly Axis Front = new("Angle from broadside (°)", -90, 90) { Step = 30 };
    private static readonly Axis AllRound = new("Angle from broadside (°)", -180, 180) { Step = 60 };

    private int Count => pattern.Fields.Count;

    /// <summary>Evenly spread, and with both ends.</summary>
    private IEnumerable<int> Shown =>
        Count <= MostCurves
            ? Enumerable.Range(0, Count)
            : Enumerable.Range(0, MostCurves).Select(k => k * (Count - 1) / (MostCurves - 1));

    private string Whose => Count == 1 ? "" : $", element {facts.Element + 1}";

    public IEnumerable<Chart> All()
    {
        yield return Cut();
        if (Count > 1)
            yield return Phases();
        if (pattern.HasSphere)
        {
            yield return Planes();
            yield return Sphere();
        }
        else if (pattern.AnglesDeg[^1] - pattern.AnglesDeg[0] > 200)
        {
            Line whole = new([.. pattern.AnglesDeg], SamplesDb(facts.Element));
            yield return new Chart("element-turn", $"All of the file's cut{Whose}", AllRound, Levels, [whole]);
        }
    }

    private static double[] AnglesOn(Axis axis) =>
        [.. Enumerable.Range(0, (int)(2 * (axis.Max - axis.Min)) + 1).Select(k => axis.Min + (k / 2.0))];

    private double[] SamplesDb(int element) =>
        [.. pattern.Fields[element].Select(field => Units.Db(field.Magnitude * pattern.Scale, 1))];

    private List<Layer> Curves(Func<int, double[], double[]> valuesOf) =>
        [
            .. Shown.Select(
                (element, ink) =>
                    new Line(AnglesOn(Front), valuesOf(element, AnglesOn(Front)))
                    {
                        Ink = ink,
                        Label = Count == 1 ? "as it is used" : $"element {element + 1}",
                    }
            ),
        ];

    private Chart Cut()
    {
        List<Layer> layers = Curves(
            (element, anglesDeg) => Array.ConvertAll(anglesDeg, deg => facts.LevelDb(element, deg))
        );
        var inFront = pattern
            .AnglesDeg.Zip(SamplesDb(0))
            .Where(point => Math.Abs(point.First) <= 90 && point.Second > FloorDb)
            .ToList();
        if (Count == 1 && inFront.Count <= MostDots)
        {
            layers.Add(
                new Dots([.. inFront.Select(point => point.First)], [.. inFront.Select(point => point.Second)])
                {
                    Ink = 2,
                    Label = "samples",
                }
            );
        }

        return new Chart("element-cut", "The cut along the array's x axis", Front, Levels, layers);
    }

    /// <summary>Each is relative to the middle element's at broadside, and has a gap where it wraps.</summary>
    private Chart Phases()
    {
        var phases = new Axis("Phase (°)", -180, 180) { Step = 90 };
        return new Chart(
            "element-phase",
            "The phase, at each element's own position",
            Front,
            phases,
            Curves(PhasesDeg)
        );

        double[] PhasesDeg(int element, double[] anglesDeg)
        {
            double origin = facts.FieldAt(facts.Element, 0).Phase;
            double[] degrees = Array.ConvertAll(anglesDeg, deg =>
                double.RadiansToDegrees(Math.IEEERemainder(facts.FieldAt(element, deg).Phase - origin, Math.Tau))
            );
            return [.. degrees.Select((deg, k) => k > 0 && Math.Abs(deg - degrees[k - 1]) > 270 ? double.NaN : deg)];
        }
    }

    private Chart Planes()
    {
        double[] anglesDeg = AnglesOn(AllRound);
        List<Layer> layers = [];
        foreach ((string name, double u, double v) in ((string, double, double)[])[("x", 1, 0), ("y", 0, 1)])
        {
            PolarPair[] fields = Array.ConvertAll(anglesDeg, deg =>
                At(u * double.SinPi(deg / 180), v * double.SinPi(deg / 180), double.CosPi(deg / 180))
            );
            double[] crossDb = Array.ConvertAll(fields, field => Units.Db(field.Cross.Magnitude, 1));
            layers.Add(
                new Line(anglesDeg, Array.ConvertAll(fields, field => Units.Db(field.Co.Magnitude, 1)))
                {
                    Ink = layers.Count,
                    Label = $"along {name}",
                }
            );
            if (crossDb.Max() > FloorDb)
                layers.Add(new Line(anglesDeg, crossDb) { Ink = layers.Count, Label = $"along {name}, cross-polar" });
        }

        double highestDb = layers.OfType<Line>().Max(line => line.Y.Max());
        return new Chart(
            "element-planes",
            $"Both planes, all round{Whose}",
            AllRound,
            Levels with
            {
                Max = Math.Ceiling(highestDb) + 3,
            },
            layers
        );
    }

    private Chart Sphere()
    {
        double[] levelsDb = new double[MapColumns * MapColumns / 2];
        for (int cell = 0; cell < levelsDb.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, MapColumns);
            (double v, double radius) = double.SinCosPi((((2 * row) + 1.0) / MapColumns) - 0.5);
            (double sin, double cos) = double.SinCosPi((((2 * column) + 1.0) / MapColumns) - 1);
            levelsDb[cell] = Math.Max(FloorDb, Units.Db(At(radius * sin, v, radius * cos).Co.Magnitude, 1));
        }

        var scale = new Axis("Level (dB)", FloorDb, Math.Max(0, Math.Round(levelsDb.Max())));
        return new Chart(
            "element-sphere",
            $"The co-polar level over the sphere{Whose}",
            AllRound with
            {
                Title = "Angle from broadside, towards x (°)",
            },
            Front with
            {
                Title = "Angle towards y (°)",
            },
            [new Map(new Interval(-180, 180), MapColumns, new Shading(scale, levelsDb))]
        );
    }

    private PolarPair At(double u, double v, double w) => pattern.FieldsAt(pattern.Locate(u, v, w), facts.Element);
}
