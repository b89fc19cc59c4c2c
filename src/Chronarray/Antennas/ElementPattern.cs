using static System.FormattableString;

namespace Chronarray.Antennas;

/// <summary>The kinds of <see cref="ElementPattern"/>.</summary>
public enum ElementKind
{
    /// <summary>The same in every direction.</summary>
    Isotropic,

    /// <summary>A field of cos^q of the angle from broadside in front, and nothing behind.</summary>
    Cosine,

    /// <summary>Half-wave dipoles side by side, square to the array's axis and to the plane of the pattern.</summary>
    ParallelDipole,

    /// <summary>Half-wave dipoles end to end, along the array's axis.</summary>
    CollinearDipole,

    /// <summary>One tabulated pattern for all elements.</summary>
    Measured,

    /// <summary>A tabulated complex pattern for each element, which carries the mutual coupling.</summary>
    Embedded,
}

/// <summary>
/// How the elements radiate, in the plane that holds the array's axis and broadside. Only ratios of fields matter.
/// A pattern from a field solver's file may also know the whole sphere, and the element's true gain.
/// </summary>
public sealed class ElementPattern : IEquatable<ElementPattern>
{
    private const double LargestExponent = 100;
    private const double WidestStepDeg = 30;

    /// <summary>A step of 0.01°, with room for rounding.</summary>
    private const double FinestStepDeg = 0.009;

    // Between these, the square of a field neither overflows nor vanishes.
    private const double LargestField = 1e100;
    private const double FaintestPeakField = 1e-100;

    /// <summary>No file gives a gain more finely.</summary>
    private const int GainPlaces = 4;

    private ElementPattern(ElementKind kind) => Kind = kind;

    /// <inheritdoc cref="ElementKind.Isotropic"/>
    public static ElementPattern Isotropic { get; } = new(ElementKind.Isotropic);

    /// <inheritdoc cref="ElementKind.ParallelDipole"/>
    public static ElementPattern ParallelDipole { get; } = new(ElementKind.ParallelDipole);

    /// <inheritdoc cref="ElementKind.CollinearDipole"/>
    public static ElementPattern CollinearDipole { get; } = new(ElementKind.CollinearDipole);

    /// <summary>Which kind this is.</summary>
    public ElementKind Kind { get; }

    /// <summary>q of a <see cref="Cosine"/> pattern, else 0.</summary>
    public double Exponent { get; private init; }

    /// <summary>A table's angles from broadside, rising; empty for a formula.</summary>
    public IReadOnlyList<double> AnglesDeg { get; private init; } = [];

    /// <summary>
    /// A table's fields at those angles: one list for a measured pattern, or one an element by rising position.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Complex>> Fields { get; private init; } = [];

    /// <summary>The gain where a table is highest, if its file gave one.</summary>
    public double? GainDbi { get; private init; }

    /// <summary>
    /// What the sideband loss, the power by harmonic and the directivity assume of these elements, as a sentence.
    /// </summary>
    public string PowerAssumption =>
        Kind switch
        {
            ElementKind.Isotropic => "Power figures are over the whole sphere, for isotropic elements.",
            ElementKind.Cosine => "Power figures are over the whole sphere, "
                + "for uncoupled elements with this pattern all round broadside and none behind.",
            ElementKind.ParallelDipole or ElementKind.CollinearDipole =>
                "Power figures are over the whole sphere, for uncoupled half-wave dipoles in free space.",
            ElementKind.Measured when HasSphere => "Power figures are over the whole sphere and both polarisations, "
                + "for uncoupled elements with this pattern.",
            ElementKind.Embedded when HasSphere =>
                "Power figures are over the whole sphere and both polarisations of the embedded patterns.",
            _ => "Only one cut of the element pattern is known, "
                + "so power figures take it to hold all round the array's axis. "
                + "The directivity then lacks the element's own gain across that axis.",
        };

    /// <summary>
    /// The gain of one element alone, where the whole sphere is known; null for a cut. Unless a file gave it, it is the
    /// directivity, which is the gain of a lossless element. A half-wave dipole's is 1.641.
    /// </summary>
    internal double? DirectivityDbi =>
        Kind switch
        {
            ElementKind.Isotropic => 0,
            ElementKind.Cosine => 10 * Math.Log10(2 * ((2 * Exponent) + 1)),
            ElementKind.ParallelDipole or ElementKind.CollinearDipole => 2.1509,
            ElementKind.Measured or ElementKind.Embedded => HasSphere ? GainDbi ?? SphereDirectivityDbi : null,
        };

    /// <summary>
    /// The fields in all directions, in the units of <see cref="Fields"/>; null where they are not known.
    /// </summary>
    internal ElementSphere? Sphere { get; private init; }

    /// <summary>Whether this is a table that knows the whole sphere.</summary>
    internal bool HasSphere => Sphere is not null;

    /// <summary>No <see cref="FieldAt"/> exceeds this.</summary>
    internal double SphereBound => Sphere!.Samples.Bound * Scale;

    /// <summary>The directivity where the field is 1, for the mean of the powers that the elements radiate.</summary>
    internal double? SphereDirectivityDbi
    {
        get =>
            field ??= Sphere is null
                ? null
                : -10 * Math.Log10(Scale * Scale * Enumerable.Range(0, Sphere.Count).Average(Sphere.MeanPower));
        private init;
    }

    /// <summary>The interpolated table; null for a formula.</summary>
    internal PatternTable? Table => Fields.Count == 0 ? null : field ??= new PatternTable(AnglesDeg, Fields, Scale);

    /// <summary>Brings a table's highest field to 1.</summary>
    internal double Scale { get; private init; }

    /// <summary>A field of cos^q θ in front, and nothing behind.</summary>
    /// <exception cref="InputException">The exponent is not from 0 to 100.</exception>
    public static ElementPattern Cosine(double exponent)
    {
        if (exponent is >= 0 and <= LargestExponent)
            return new ElementPattern(ElementKind.Cosine) { Exponent = exponent };

        string cause = Invariant($"element.exponent is {exponent}, but must be from 0 to {LargestExponent}.");
        throw new InputException($"{cause} It is q in the field pattern cos^q.") { Key = "element.exponent" };
    }

    /// <summary>One pattern for all elements, as field magnitudes at rising angles that cover −90° to 90°.</summary>
    /// <exception cref="InputException">The table is not such.</exception>
    public static ElementPattern Measured(IEnumerable<double> anglesDeg, IEnumerable<double> magnitudes)
    {
        Complex[] fields = [.. magnitudes];
        if (fields.Any(field => field.Real < 0))
            throw new InputException("The element pattern has a negative magnitude. Give field ratios, not dB.");
        return Tabulated(ElementKind.Measured, [.. anglesDeg], [fields]);
    }

    /// <summary>
    /// For each element by rising position, the field when it alone is driven and the others are terminated, at rising
    /// angles that cover −90° to 90°. Each one's phase is referred to that element's own position, and a delay is a
    /// negative phase.
    /// </summary>
    /// <exception cref="InputException">The table is not such, or is past the size limits.</exception>
    public static ElementPattern Embedded(IEnumerable<double> anglesDeg, IEnumerable<IEnumerable<Complex>> fields) =>
        Tabulated(ElementKind.Embedded, [.. anglesDeg], [.. fields.Select(own => own.ToArray())]);

    /// <inheritdoc/>
    public bool Equals(ElementPattern? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        return other is not null
            && Kind == other.Kind
            && Exponent == other.Exponent
            && GainDbi == other.GainDbi
            && (Sphere is null ? other.Sphere is null : other.Sphere?.HasTheFieldsOf(Sphere) == true)
            && AnglesDeg.SequenceEqual(other.AnglesDeg)
            && Fields.Count == other.Fields.Count
            && Fields.Zip(other.Fields).All(pair => pair.First.SequenceEqual(pair.Second));
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ElementPattern);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Exponent, AnglesDeg.Count, Fields.Count);

    /// <summary>
    /// An element's co-polar field, on the scale where the cut peaks at 1, with its phase referred to its own position.
    /// It needs <see cref="HasSphere"/>. A pattern that all share is a magnitude.
    /// </summary>
    /// <param name="element">Its index in the design.</param>
    /// <param name="u">The part of a unit vector along the array's x axis.</param>
    /// <param name="v">That along its y axis.</param>
    /// <param name="w">That along broadside, which is negative behind.</param>
    internal Complex FieldAt(int element, double u, double v, double w) => FieldsAt(Locate(u, v, w), element).Co;

    /// <summary>The rest of the field, in the other polarisation.</summary>
    internal Complex CrossFieldAt(int element, double u, double v, double w) =>
        FieldsAt(Locate(u, v, w), element).Cross;

    /// <summary>Most of the work of <see cref="FieldAt"/>, which all elements can share.</summary>
    internal SphereSamples.Place Locate(double u, double v, double w) => Sphere!.Samples.Locate(u, v, w);

    internal PolarPair FieldsAt(in SphereSamples.Place place, int element)
    {
        (Complex co, Complex cross) = Sphere!.At(place, element);
        return new PolarPair(co * Scale, cross * Scale);
    }

    /// <summary>This table, with what else its file knows.</summary>
    internal ElementPattern With(ElementSphere? sphere, double? gainDbi) =>
        new(Kind)
        {
            AnglesDeg = AnglesDeg,
            Scale = Scale,
            Fields = Fields,
            Sphere = sphere,
            GainDbi = gainDbi is { } dbi ? Math.Round(dbi, GainPlaces) + 0.0 : null,
        };

    /// <summary>The patterns of some of the elements.</summary>
    internal ElementPattern Of(IEnumerable<int> elements)
    {
        if (Kind != ElementKind.Embedded)
            return this;
        return new ElementPattern(Kind)
        {
            AnglesDeg = AnglesDeg,
            Scale = Scale,
            Fields = [.. elements.Select(n => Fields[n])],
            Sphere = Sphere?.Of(elements),
            GainDbi = GainDbi,
            SphereDirectivityDbi = SphereDirectivityDbi,
        };
    }

    private static ElementPattern Tabulated(ElementKind kind, double[] anglesDeg, Complex[][] fields)
    {
        CheckSize(fields.Length, anglesDeg.Length);
        CheckAngles(anglesDeg);
        if (fields.Any(own => own.Length != anglesDeg.Length || !own.All(field => field.Magnitude <= LargestField)))
            throw new InputException("The element pattern needs one finite field for each angle.");

        double peak = fields.Max(PeakInFront);
        if (peak < FaintestPeakField)
            throw new InputException("The element pattern is 0 at every angle. Check which column holds the field.");
        return new ElementPattern(kind)
        {
            Scale = 1 / peak,
            AnglesDeg = Array.AsReadOnly(anglesDeg),
            Fields = Array.AsReadOnly([.. fields.Select(Array.AsReadOnly)]),
        };

        double PeakInFront(Complex[] own) => own.Where((_, k) => Math.Abs(anglesDeg[k]) <= 90).Max(Complex.Abs);
    }

    private static void CheckSize(int elements, int angles)
    {
        if (elements is 0 or > SizeLimits.EmbeddedElements)
        {
            throw new InputException(
                $"There are embedded patterns for {elements} elements, "
                    + $"but there must be 1 to {SizeLimits.EmbeddedElements}. "
                    + "For a longer array, give one pattern for all."
            );
        }

        long values = (long)elements * angles;
        if (values > SizeLimits.PatternValues)
        {
            throw new InputException(
                $"The element patterns have {values} values; the limit is {SizeLimits.PatternValues}. "
                    + "Use a coarser step in angle."
            );
        }
    }

    private static void CheckAngles(double[] anglesDeg)
    {
        if (anglesDeg is not [<= -90, .., >= 90])
        {
            throw new InputException(
                "The element pattern does not cover -90 to 90 degrees from broadside. Give the whole cut."
            );
        }

        for (int k = 1; k < anglesDeg.Length; k++)
        {
            if (anglesDeg[k] - anglesDeg[k - 1] is not (>= FinestStepDeg and <= WidestStepDeg))
            {
                throw new InputException(
                    Invariant($"The element pattern goes from {anglesDeg[k - 1]} to {anglesDeg[k]} degrees. ")
                        + Invariant($"Its angles must rise in steps of 0.01 to {WidestStepDeg}.")
                );
            }
        }
    }
}
