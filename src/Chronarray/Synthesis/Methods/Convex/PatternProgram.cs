using Chronarray.Numerics;
using Chronarray.Optimization.Cones;

namespace Chronarray.Synthesis;

/// <summary>A cone program of sparse linear rows and of caps on patterns. Add every row before the first cap.</summary>
internal sealed class PatternProgram(double[] cost) : IConeProgram
{
    private readonly List<(int Variable, double Factor)[]> _linear = [];
    private readonly List<(PatternCones Cones, int FirstRow)> _patterns = [];
    private readonly List<double> _offset = [];

    public int LinearRows => _linear.Count;

    public double[] Cost => cost;

    public double[] Offset => [.. _offset];

    /// <summary>Σ factor·variable ≤ most, with the variables in rising order.</summary>
    public void AddRow(double most, params (int Variable, double Factor)[] terms)
    {
        if (_patterns.Count > 0)
            throw new InvalidOperationException("Linear rows come before the cones.");
        _linear.Add(terms);
        _offset.Add(most);
    }

    /// <summary>Adds cones with this radius at t = 0, and this fixed part of the coefficients.</summary>
    public void AddCap(PatternCones cones, double radius, Complex[] fixedPart)
    {
        double[] offset = new double[3 * cones.Count];
        cones.Fill(fixedPart, radius, offset);
        _patterns.Add((cones, _offset.Count));
        _offset.AddRange(offset);
    }

    public void Multiply(ReadOnlySpan<double> x, Span<double> rows)
    {
        for (int row = 0; row < _linear.Count; row++)
        {
            rows[row] = 0;
            foreach ((int variable, double factor) in _linear[row])
                rows[row] += factor * x[variable];
        }

        foreach ((PatternCones cones, int firstRow) in _patterns)
            cones.Multiply(x, rows[firstRow..]);
    }

    public void MultiplyTransposed(ReadOnlySpan<double> rows, Span<double> x)
    {
        x.Clear();
        for (int row = 0; row < _linear.Count; row++)
        {
            foreach ((int variable, double factor) in _linear[row])
                x[variable] += factor * rows[row];
        }

        foreach ((PatternCones cones, int firstRow) in _patterns)
            cones.AddTransposed(rows[firstRow..], x);
    }

    [MethodImpl(Simd.Kernel)]
    public void AddNormalMatrix(ConeScaling scaling, RowMatrix matrix)
    {
        for (int row = 0; row < _linear.Count; row++)
        {
            (int Variable, double Factor)[] terms = _linear[row];
            for (int i = 0; i < terms.Length; i++)
            {
                double weight = scaling.LinearWeight(row) * terms[i].Factor;
                for (int j = 0; j <= i; j++)
                    matrix[terms[i].Variable, terms[j].Variable] += weight * terms[j].Factor;
            }
        }

        foreach ((PatternCones cones, int firstRow) in _patterns)
            cones.AddNormalMatrix(scaling, (firstRow - _linear.Count) / 3, matrix, cost.Length - 1);
    }
}
