namespace Chronarray.Numerics;

/// <summary>
/// Samples evenly spaced points whose spacing changes. That only stretches the pattern of a lattice, so the grid
/// stretches with it and a plain FFT serves. The samples don't move with the positions, so it has no derivatives by
/// them.
/// </summary>
internal sealed class StretchedSampler : GridSampler
{
    private readonly SumSampler _unitLattice;

    /// <param name="count">How many points there are; at least 2.</param>
    /// <param name="longestUnitStep">The longest step allowed, times the spacing at which it applies.</param>
    public StretchedSampler(int count, double longestUnitStep)
    {
        double[] positions = [.. Enumerable.Range(0, count).Select(n => n - ((count - 1) / 2.0))];
        _unitLattice = SumSampler.ForFixed(positions, 1, longestUnitStep, SpreadingKernel.Quick);
        Size = _unitLattice.Size;
        Step = _unitLattice.Step;
    }

    public override SplitBuffer NewCells() => _unitLattice.NewCells();

    public override void Place(ReadOnlySpan<double> positions) =>
        Step = _unitLattice.Step / (positions[1] - positions[0]);

    public override void Forward(ComplexBuffer coefficients, SplitBuffer cells, ComplexBuffer spectrum) =>
        _unitLattice.Forward(coefficients, cells, spectrum);

    public override void Transpose(
        ComplexBuffer spectrum,
        SplitBuffer cells,
        ComplexBuffer coefficients,
        ComplexBuffer byCoefficient,
        RealBuffer? byPosition
    ) => throw new InvalidOperationException("A stretched grid gives values only.");
}
