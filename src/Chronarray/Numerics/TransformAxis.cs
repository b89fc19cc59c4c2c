namespace Chronarray.Numerics;

/// <summary>
/// One coordinate of some points, as cells for an FFT. Where the points lie on a lattice each has one cell, and
/// elsewhere each is spread over several. Immutable.
/// </summary>
internal sealed class TransformAxis
{
    /// <summary>Coordinates this close are the same but for rounding.</summary>
    private const double Rounding = 1e-11;

    /// <summary>Cells beyond the window's reach, so that the outermost points still fall inside.</summary>
    private const int SpareCells = 4;

    private readonly SpreadingKernel? _kernel;
    private readonly RowMatrix? _weights;

    /// <param name="coordinates">In any order, about 0.</param>
    /// <param name="reach">The transform is wanted from −reach to reach.</param>
    /// <param name="step">Spread points get the pitch at which an FFT of a power of two has just this step.</param>
    /// <param name="kernel">Spreads the points, unless they are on a lattice.</param>
    /// <param name="keepsPhase">
    /// Whether to spread them even then. On a lattice the transform is right only up to a linear phase.
    /// </param>
    public TransformAxis(
        ReadOnlySpan<double> coordinates,
        double reach,
        double? step,
        SpreadingKernel kernel,
        bool keepsPhase
    )
    {
        double spreadPitch = kernel.Band / reach;
        double[] sorted = [.. coordinates];
        Array.Sort(sorted);
        FirstCell = new int[sorted.Length];
        if (!keepsPhase && LatticePitch(sorted, spreadPitch) is { } pitch)
        {
            // A coarse lattice gets empty cells, or the shortest FFT would sample it far more finely than asked.
            Pitch = pitch / Math.Ceiling(pitch * reach / 2);
            Cells = (int)Math.Round((sorted[^1] - sorted[0]) / Pitch) + 1;
            for (int n = 0; n < sorted.Length; n++)
                FirstCell[n] = (int)Math.Round((coordinates[n] - sorted[0]) / Pitch);
            return;
        }

        _kernel = kernel;
        _weights = new RowMatrix(sorted.Length, kernel.Cells);
        Pitch = step is { } wanted ? 1 / (wanted * LaneFft.SizeFor(1 / (spreadPitch * wanted))) : spreadPitch;
        Cells = (2 * (int)Math.Ceiling(Math.Max(-sorted[0], sorted[^1]) / Pitch)) + kernel.Cells + SpareCells;
        var unusedSlopes = new RealBuffer(kernel.Cells);
        for (int n = 0; n < sorted.Length; n++)
            FirstCell[n] = kernel.Spread(coordinates[n] / Pitch, _weights[n], unusedSlopes.Blocks) + (Cells / 2);
    }

    public double Pitch { get; }

    /// <summary>How many cells there are. Cell <c>Cells / 2</c> is the origin of the transform's phase.</summary>
    public int Cells { get; }

    /// <summary>By point, its cell or the first of its cells.</summary>
    public int[] FirstCell { get; }

    public bool IsLattice => _kernel is null;

    /// <summary>The pitch of the coarsest lattice that holds some sorted coordinates; null if it is too fine.</summary>
    public static double? LatticePitch(double[] sorted, double leastPitch)
    {
        double length = sorted[^1] - sorted[0];
        if (length <= Rounding)
            return 0.5;

        double leastGap = sorted
            .Zip(sorted.Skip(1), (a, b) => b - a)
            .Where(gap => gap > Rounding)
            .DefaultIfEmpty()
            .Min();
        if (leastGap < leastPitch)
            return null;

        double pitch = length / Math.Round(length / leastGap);
        return Array.TrueForAll(sorted, x => Math.Abs(Math.IEEERemainder(x - sorted[0], pitch)) <= Rounding)
            ? pitch
            : null;
    }

    /// <summary>A spread point's share in each of its cells.</summary>
    [MethodImpl(Simd.Inline)]
    public Span<Lanes> WeightsOf(int point) => _weights![point];

    /// <summary>What undoes the spreading at one place in the transform. It is 0 well beyond the reach.</summary>
    public double GainAt(double place)
    {
        const double mostOfBand = 1.1;
        if (_kernel is null)
            return 1;

        double turnsPerCell = Math.Abs(place) * Pitch;
        return turnsPerCell > mostOfBand * _kernel.Band ? 0 : 1 / _kernel.Transform(turnsPerCell);
    }
}
