namespace Chronarray.Synthesis;

/// <summary>The <c>[array]</c> table. Every limit here is hard.</summary>
public sealed record ArraySpec
{
    private const double EvenToleranceWavelengths = 1e-9;

    /// <summary>How many elements there are.</summary>
    public required int Elements { get; init; }

    /// <summary>One uniform spacing, fixed or left to the solver.</summary>
    public Interval SpacingWavelengths { get; init; } = Interval.Exactly(0.5);

    /// <summary>When given, each gap is free in this range and <see cref="SpacingWavelengths"/> is not used.</summary>
    public Interval? GapsWavelengths { get; init; }

    /// <summary>The rule that gave the positions of a planar array, if one did. See <see cref="Of"/>.</summary>
    public PlanarLayout? Layout { get; init; }

    /// <summary>When given, each element's y. Where those differ the array is planar, and keeps its order.</summary>
    public IReadOnlyList<double>? PositionsYWavelengths
    {
        get;
        init
        {
            field = ValueList<double>.Of(value);
            IsPlanar = value is not null && value.Any(y => y != value[0]);
        }
    }

    /// <summary>
    /// When given, each element's x, which on a line rises. The spacing and the gaps are then not used.
    /// </summary>
    public IReadOnlyList<double>? PositionsWavelengths
    {
        get;
        init => field = ValueList<double>.Of(value);
    }

    /// <summary>When given, each element's amplitude, which the solver leaves alone.</summary>
    public IReadOnlyList<double>? Amplitudes
    {
        get;
        init => field = ValueList<double>.Of(value);
    }

    /// <summary>
    /// When given, each element's whole static phase, which the solver leaves alone. Nothing is added to steer.
    /// </summary>
    public IReadOnlyList<double>? PhasesDeg
    {
        get;
        init => field = ValueList<double>.Of(value);
    }

    /// <summary>The elements, numbered from 1, whose switches stay off. They are still fed.</summary>
    public IReadOnlyList<int> Failed
    {
        get;
        init => field = ValueList<int>.Of([.. (value ?? []).Order()])!;
    } = ValueList<int>.Empty;

    /// <summary>Amplitudes, gaps and pulses mirror about the centre, and phases with the opposite sign.</summary>
    public bool Symmetric { get; init; }

    /// <summary>The largest ratio between amplitudes; 1 keeps them equal.</summary>
    public double MaxDrr { get; init; } = 1;

    /// <summary>When given, each amplitude is a whole number of these steps below the largest.</summary>
    public double? AttenuatorStepDb { get; init; }

    /// <summary>
    /// When given, each phase is a multiple of 360° / 2^bits. A phase that only steers is then one of the two steps
    /// beside its ideal value.
    /// </summary>
    public int? PhaseBits { get; init; }

    /// <summary>Whether phases are free. If not, they only steer the carrier.</summary>
    public bool FreePhases { get; init; }

    /// <summary>How many feed ports share the elements.</summary>
    public int Subarrays { get; init; } = 1;

    /// <summary>Whether the elements differ in y.</summary>
    internal bool IsPlanar { get; private init; }

    /// <summary>
    /// The range of any one gap of a line. With given positions it is their mean gap, which sets the width of a
    /// sidelobe.
    /// </summary>
    internal Interval GapRange
    {
        get
        {
            if (IsPlanar)
                return Interval.Exactly(Layout?.SpacingWavelengths ?? 0.5);
            if (PositionsWavelengths is not { Count: > 1 } positions)
                return GapsWavelengths ?? SpacingWavelengths;

            double meanGap = (positions[^1] - positions[0]) / (positions.Count - 1);
            return Interval.Exactly(meanGap);
        }
    }

    /// <summary>Whether all gaps are the same, so that an array factor repeats every 1/spacing.</summary>
    internal bool IsEvenlySpaced
    {
        get
        {
            if (IsPlanar)
                return false;
            if (PositionsWavelengths is not { } positions)
                return GapsWavelengths is null or { IsFixed: true } || Elements < 3;

            double gap = GapRange.Min;
            return Enumerable.Range(0, positions.Count).All(IsOnTheGrid);

            bool IsOnTheGrid(int n) => Math.Abs(positions[n] - positions[0] - (n * gap)) < EvenToleranceWavelengths;
        }
    }

    /// <summary>An array with a layout's elements and positions.</summary>
    /// <exception cref="InputException">The layout is not valid, or is past the size limits.</exception>
    public static ArraySpec Of(PlanarLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        (double X, double Y)[] positions = layout.Positions();
        return new ArraySpec
        {
            Elements = positions.Length,
            Layout = layout,
            PositionsWavelengths = Array.ConvertAll(positions, position => position.X),
            PositionsYWavelengths = Array.ConvertAll(positions, position => position.Y),
        };
    }

    /// <summary>The positions of an array whose elements don't move.</summary>
    internal (IReadOnlyList<double> X, IReadOnlyList<double> Y) FixedPositions() =>
        (
            PositionsWavelengths ?? [.. Enumerable.Range(0, Elements).Select(n => n * GapRange.Min)],
            PositionsYWavelengths ?? new double[Elements]
        );

    /// <summary>Whether an element, counted from 0, has failed.</summary>
    internal bool HasFailed(int element) => ((ValueList<int>)Failed).BinarySearch(element + 1) >= 0;
}
