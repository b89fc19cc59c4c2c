using System.Runtime.InteropServices;
using Chronarray.Numerics;

namespace Chronarray.Optimization.Cones;

/// <summary>Σ factor·variable ≤ most, with the variables in rising order.</summary>
internal readonly record struct Inequality(double Most, params (int Variable, double Factor)[] Terms);

/// <summary>Sparse inequalities, each as the r of one cone.</summary>
internal sealed class LinearRows : IConeGroup
{
    private readonly Inequality[] _rows;
    private readonly double[] _weights;

    /// <summary>For each variable, the rows that it is in, and its place among their terms.</summary>
    private readonly List<(int Row, int Term)>[] _uses;

    public LinearRows(int variables, IEnumerable<Inequality> rows)
    {
        _rows = [.. rows];
        _weights = new double[_rows.Length];
        _uses = [.. Enumerable.Range(0, variables).Select(_ => new List<(int, int)>())];
        for (int row = 0; row < _rows.Length; row++)
        {
            for (int term = 0; term < _rows[row].Terms.Length; term++)
                _uses[_rows[row].Terms[term].Variable].Add((row, term));
        }

        // The rows that fill the last block say 0 ≤ 1.
        Offset = new RealBuffer(3 * Simd.Padded(_rows.Length));
        for (int row = 0; row < Simd.Padded(_rows.Length); row++)
            Offset[PlaceOf(row)] = row < _rows.Length ? _rows[row].Most : 1;
    }

    public RealBuffer Offset { get; }

    public void Multiply(ReadOnlySpan<double> x, Span<Lanes> rows)
    {
        rows.Clear();
        Span<double> values = rows.Scalars();
        for (int row = 0; row < _rows.Length; row++)
        {
            foreach ((int variable, double factor) in _rows[row].Terms)
                values[PlaceOf(row)] += factor * x[variable];
        }
    }

    public void MultiplyTransposed(ReadOnlySpan<Lanes> rows, Span<double> x)
    {
        x.Clear();
        ReadOnlySpan<double> values = MemoryMarshal.Cast<Lanes, double>(rows);
        for (int row = 0; row < _rows.Length; row++)
        {
            foreach ((int variable, double factor) in _rows[row].Terms)
                x[variable] += factor * values[PlaceOf(row)];
        }
    }

    public void PrepareNormalMatrix(ConeScaling scaling)
    {
        for (int row = 0; row < _rows.Length; row++)
            _weights[row] = scaling.Weights(row / Simd.Width).RR[row % Simd.Width];
    }

    [MethodImpl(Simd.Kernel)]
    public void AddNormalRow(int variable, Span<Lanes> row)
    {
        Span<double> entries = row.Scalars();
        foreach ((int inequality, int term) in _uses[variable])
        {
            (int Variable, double Factor)[] terms = _rows[inequality].Terms;
            double weight = _weights[inequality] * terms[term].Factor;
            foreach ((int other, double factor) in terms.AsSpan(..(term + 1)))
                entries[other] += weight * factor;
        }
    }

    private static int PlaceOf(int row) => (3 * Simd.Width * (row / Simd.Width)) + (row % Simd.Width);
}
