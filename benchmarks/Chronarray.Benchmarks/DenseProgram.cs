using Chronarray.Numerics;
using Chronarray.Optimization.Cones;

namespace Chronarray.Benchmarks;

/// <summary>
/// A cone program as other solvers take it: the plain inequalities, then each cone's three rows, with G in full. The
/// cones that only fill a block are left out.
/// </summary>
internal sealed record DenseProgram(double[] Cost, double[] Offset, int LinearRows, double[][] Columns)
{
    public static DenseProgram Of(ConeProgram program)
    {
        List<double[]> linear = [];
        List<double[]> cones = [];
        foreach (IConeGroup group in program.Groups)
        {
            // Each row is its entries of G, and then of h.
            RealBuffer[] columns = [.. ColumnsOf(group, program.Cost.Length), group.Offset];
            for (int cone = 0; cone < group.Offset.Count / 3; cone++)
            {
                int r = (3 * Simd.Width * (cone / Simd.Width)) + (cone % Simd.Width);
                double[][] rows = [Row(r), Row(r + Simd.Width), Row(r + (2 * Simd.Width))];
                if (group is LinearRows && rows[0][..^1].Any(entry => entry != 0))
                    linear.Add(rows[0]);
                else if (rows[1].Concat(rows[2]).Any(entry => entry != 0))
                    cones.AddRange(rows);
            }

            double[] Row(int index) => Array.ConvertAll(columns, column => column[index]);
        }

        double[][] all = [.. linear, .. cones];
        double[][] byColumn = [.. Enumerable.Range(0, all[0].Length).Select(j => Array.ConvertAll(all, row => row[j]))];
        return new DenseProgram(program.Cost, byColumn[^1], linear.Count, byColumn[..^1]);
    }

    /// <summary>The group's columns of G, in its own order of rows.</summary>
    public static IEnumerable<RealBuffer> ColumnsOf(IConeGroup group, int variables)
    {
        for (int variable = 0; variable < variables; variable++)
        {
            double[] unit = new double[variables];
            unit[variable] = 1;
            var column = new RealBuffer(group.Offset.Count);
            group.Multiply(unit, column.Blocks);
            yield return column;
        }
    }
}
