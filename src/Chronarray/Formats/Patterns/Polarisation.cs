using Chronarray.Antennas;
using Chronarray.Numerics;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// The co-polar unit vector in the array's basis; or, for <see cref="Total"/>, the whole field's size.
/// </summary>
internal sealed record Polarisation(Complex First, Complex Second)
{
    /// <summary>An array's pattern is of one polarisation, so the other must carry little of the power.</summary>
    private const double MostCrossPolarShare = 0.1;

    private static readonly string[] Names = ["x", "y", "z", "theta", "phi", "rhcp", "lhcp", FieldTitle.Total];

    public static Polarisation Total { get; } = new(0, 0);

    /// <summary>For components that the file has already split.</summary>
    public static Polarisation AsGiven { get; } = new(1, 0);

    /// <summary>The one that is named, or else the one that carries the most power.</summary>
    /// <param name="name">The user's choice.</param>
    /// <param name="fields">Every port's two components in the array's basis, in the directions that matter.</param>
    /// <param name="view">The array's frame and basis.</param>
    /// <param name="isShared">Whether all elements share the pattern.</param>
    /// <param name="source">The file.</param>
    public static Polarisation Choose(
        string? name,
        List<(Complex First, Complex Second)> fields,
        FieldView view,
        bool isShared,
        Source source
    )
    {
        Polarisation chosen = name is null ? Strongest(fields) : Named(name, view, source);
        double total = fields.Sum(field => field.First.SquaredMagnitude() + field.Second.SquaredMagnitude());
        double leftOut = fields.Sum(field => chosen.Of(field).Cross.SquaredMagnitude()) / total;
        string share = Invariant($"{100 * leftOut:0.#} % of the power {view.Place}");
        if (name is not null && leftOut > 0.999)
        {
            throw source.Error(
                $"The element radiates next to nothing with the polarization {name}. "
                    + $"It is {Strongest(fields).Text(view)}."
            );
        }

        if (chosen == Total && !isShared)
        {
            throw source.Error(
                "Embedded patterns add by their phases, and a total has none. Name one polarization, or remove the key."
            );
        }

        if (name is not null && leftOut > 0.5)
            source.Note($"The polarization {name} leaves out {share}.");
        if (name is not null)
            return chosen;
        if (!(leftOut > MostCrossPolarShare))
        {
            source.Note($"The polarization is taken as {chosen.Text(view)}, which leaves out {share}.");
            return chosen;
        }

        string cause =
            $"No one polarization is co-polar: the strongest is {chosen.Text(view)}, and leaves out {share}.";
        if (!isShared)
            throw source.Error($"{cause} Set polarization to the one that you want: {string.Join(", ", Names[..^1])}.");
        source.Note($"{cause} So the total field is taken. The key polarization names one.");
        return Total;
    }

    public PolarPair Of((Complex First, Complex Second) field)
    {
        if (ReferenceEquals(this, Total))
            return new PolarPair(double.Hypot(field.First.Magnitude, field.Second.Magnitude), 0);
        return new PolarPair(
            (field.First * Complex.Conjugate(First)) + (field.Second * Complex.Conjugate(Second)),
            (field.Second * First) - (field.First * Second)
        );
    }

    /// <summary>
    /// The leading eigenvector of the coherence matrix [[a, c], [c*, b]], where a and b are the components' powers and
    /// c is Σ first · second*. Its eigenvalue is (a + b)/2 + √(((a − b)/2)² + |c|²).
    /// </summary>
    private static Polarisation Strongest(List<(Complex First, Complex Second)> fields)
    {
        double a = fields.Sum(field => field.First.SquaredMagnitude());
        double b = fields.Sum(field => field.Second.SquaredMagnitude());
        Complex c = fields.Aggregate(Complex.Zero, (sum, field) =>
            sum + (field.First * Complex.Conjugate(field.Second))
        );
        double eigenvalue = ((a + b) / 2) + double.Hypot((a - b) / 2, c.Magnitude);

        // The eigenvector has two forms. The one that is taken vanishes only if every vector is one.
        return (a >= b ? Normalised(eigenvalue - b, Complex.Conjugate(c)) : Normalised(c, eigenvalue - a)) ?? AsGiven;
    }

    private static Polarisation? Normalised(Complex first, Complex second) =>
        double.Hypot(first.Magnitude, second.Magnitude) is > 0 and double norm
            ? new(first / norm, second / norm)
            : null;

    private static Polarisation Named(string name, FieldView view, Source source)
    {
        // Just off the reference direction along the cut, so that θ and φ are defined even at a pole.
        (double thetaDeg, double phiDeg) = view.Frame.OnCut(view.ReferenceDeg + 0.01).Angles;
        return Spelling.Canonical(name) switch
        {
            "x" => Along(SpaceVector.Axes[0]),
            "y" => Along(SpaceVector.Axes[1]),
            "z" => Along(SpaceVector.Axes[2]),
            "theta" => Along(SpaceVector.ThetaUnit(thetaDeg, phiDeg)),
            "phi" => Along(SpaceVector.PhiUnit(phiDeg)),

            // With time as exp(jωt), a right-hand wave's second component lags its first.
            "rhcp" => Normalised(1, -Complex.ImaginaryOne)!,
            "lhcp" => Normalised(1, Complex.ImaginaryOne)!,
            FieldTitle.Total => Total,
            _ => throw source.Error(
                $"polarization can't be {Source.Quote(name)} for this file. {Spelling.Suggest(name, Names)}"
            ),
        };

        Polarisation Along(SpaceVector unit)
        {
            (SpaceVector first, SpaceVector second) = view.ReferenceBasis;
            if (double.Hypot(unit.Dot(first), unit.Dot(second)) < 0.5)
                throw source.Error($"The element faces along {name}, so no wave has that polarization. Name another.");
            return Normalised(unit.Dot(first), unit.Dot(second))!;
        }
    }

    /// <summary>Linear and circular mean an axial ratio above 15 dB and below 3 dB.</summary>
    private string Text(FieldView view)
    {
        Complex product = 2 * First * Complex.Conjugate(Second);
        string hand = product.Imaginary > 0 ? "right-hand" : "left-hand";
        if (Math.Abs(product.Imaginary) > 0.345)
            return $"{hand} {(Math.Abs(product.Imaginary) > 0.943 ? "circular" : "elliptical")}";

        double tiltRad = Math.Atan2(product.Real, First.SquaredMagnitude() - Second.SquaredMagnitude()) / 2;
        (SpaceVector first, SpaceVector second) = view.ReferenceBasis;
        SpaceVector along = ((first * Math.Cos(tiltRad)) + (second * Math.Sin(tiltRad))).Forward;
        int axis = Array.FindIndex(SpaceVector.Axes, each => each.Dot(along) > 0.99);
        return axis >= 0 ? $"linear, along {Names[axis]}" : $"linear, along {along}";
    }
}
