namespace Chronarray.Numerics;

/// <summary>
/// Samples a sum of coefficients times functions of v, at v = k·Step. Sample k is entry <c>k &amp; (Size − 1)</c> of
/// the spectrum times that entry's gain. Between calls of <see cref="Place"/> it is read-only, so threads may share
/// one.
/// </summary>
internal abstract class GridSampler
{
    public int Size { get; protected init; }

    public double Step { get; protected set; }

    /// <summary>
    /// What each entry of the spectrum must be multiplied by. Null where the samples repeat every <see cref="Size"/>.
    /// </summary>
    public RealBuffer? Gain { get; protected init; }

    /// <summary>Work space for one caller of <see cref="Forward"/> and <see cref="Transpose"/>.</summary>
    public abstract SplitBuffer NewCells();

    public abstract void Place(ReadOnlySpan<double> positions);

    public abstract void Forward(ComplexBuffer coefficients, SplitBuffer cells, ComplexBuffer spectrum);

    /// <summary>
    /// Given weights on the spectrum's entries, which it may overwrite, finds the derivatives of Σ weight·entry by each
    /// coefficient, and adds those of its real part by each position where they are asked for.
    /// </summary>
    public abstract void Transpose(
        ComplexBuffer spectrum,
        SplitBuffer cells,
        ComplexBuffer coefficients,
        ComplexBuffer byCoefficient,
        RealBuffer? byPosition
    );

    /// <summary>Where the spectrum holds a sample.</summary>
    public int EntryOf(int sample) => sample & (Size - 1);

    /// <summary>The v of an entry.</summary>
    public double PlaceOf(int entry) => (entry < Size / 2 ? entry : entry - Size) * Step;
}
