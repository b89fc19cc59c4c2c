namespace Chronarray.Numerics;

/// <summary>A dense matrix whose rows are padded to whole blocks.</summary>
internal sealed class RowMatrix(int rows, int columns)
{
    private readonly int _blocksPerRow = Simd.Blocks(columns);
    private RealBuffer _cells = new(rows * Simd.Padded(columns));

    public int Rows { get; private set; } = rows;

    public Span<Lanes> this[int row]
    {
        [MethodImpl(Simd.Inline)]
        get => _cells.Blocks.Slice(row * _blocksPerRow, _blocksPerRow);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(Simd.Inline)]
        get => ref _cells[(row * _blocksPerRow * Simd.Width) + column];
    }

    public void Clear() => _cells.Clear();

    public void CopyFrom(RowMatrix other) => _cells.CopyFrom(other._cells);

    /// <summary>products[i] = row[i]·vector. Four rows go together, so that they share the vector's loads.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Multiply(ReadOnlySpan<Lanes> vector, Span<double> products)
    {
        int blocks = _blocksPerRow;
        int row = 0;
        vector = vector[..blocks];
        for (; row + 4 <= products.Length; row += 4)
        {
            ref Lanes a = ref _cells.Blocks.Slice(row * blocks, 4 * blocks).GetPinnableReference();
            ref Lanes b = ref Unsafe.Add(ref a, blocks);
            ref Lanes c = ref Unsafe.Add(ref b, blocks);
            ref Lanes d = ref Unsafe.Add(ref c, blocks);
            Lanes sumA = default;
            Lanes sumB = default;
            Lanes sumC = default;
            Lanes sumD = default;
            for (int k = 0; k < vector.Length; k++)
            {
                Lanes x = vector[k];
                sumA = Simd.MulAdd(Unsafe.Add(ref a, k), x, sumA);
                sumB = Simd.MulAdd(Unsafe.Add(ref b, k), x, sumB);
                sumC = Simd.MulAdd(Unsafe.Add(ref c, k), x, sumC);
                sumD = Simd.MulAdd(Unsafe.Add(ref d, k), x, sumD);
            }

            products[row] = Simd.Sum(sumA);
            products[row + 1] = Simd.Sum(sumB);
            products[row + 2] = Simd.Sum(sumC);
            products[row + 3] = Simd.Sum(sumD);
        }

        for (; row < products.Length; row++)
            products[row] = Simd.Dot(this[row], vector);
    }

    /// <summary>sum += Σ weights[i]·row[first + i]. The sum may be shorter than a row.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddRows(int first, ReadOnlySpan<double> weights, Span<Lanes> sum)
    {
        int blocks = _blocksPerRow;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sum.Length, blocks);
        int i = 0;
        for (; i + 4 <= weights.Length; i += 4)
        {
            ref Lanes a = ref _cells.Blocks.Slice((first + i) * blocks, 4 * blocks).GetPinnableReference();
            ref Lanes b = ref Unsafe.Add(ref a, blocks);
            ref Lanes c = ref Unsafe.Add(ref b, blocks);
            ref Lanes d = ref Unsafe.Add(ref c, blocks);
            Lanes byA = Simd.All(weights[i]);
            Lanes byB = Simd.All(weights[i + 1]);
            Lanes byC = Simd.All(weights[i + 2]);
            Lanes byD = Simd.All(weights[i + 3]);
            for (int k = 0; k < sum.Length; k++)
            {
                Lanes total = Simd.MulAdd(byA, Unsafe.Add(ref a, k), sum[k]);
                total = Simd.MulAdd(byB, Unsafe.Add(ref b, k), total);
                total = Simd.MulAdd(byC, Unsafe.Add(ref c, k), total);
                sum[k] = Simd.MulAdd(byD, Unsafe.Add(ref d, k), total);
            }
        }

        for (; i < weights.Length; i++)
            Simd.AddScaled(sum, weights[i], this[first + i]);
    }

    /// <summary>Adds rows of zeros, keeping those there are.</summary>
    public void GrowTo(int rowCount)
    {
        var larger = new RealBuffer(rowCount * _blocksPerRow * Simd.Width);
        _cells.Values.CopyTo(larger.Values);
        _cells = larger;
        Rows = rowCount;
    }
}
