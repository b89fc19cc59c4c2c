using Chronarray.Numerics;

namespace Chronarray.Studies;

/// <summary>A standard function to minimise over a cube about the origin. Each has the minimum 0.</summary>
/// <param name="Name">What a user calls it.</param>
/// <param name="HalfWidth">Each variable runs from minus this to plus this.</param>
/// <param name="Formula">Takes the variables, padded with zeros to whole vectors.</param>
internal sealed record TestFunction(string Name, double HalfWidth, Func<ReadOnlySpan<double>, double> Formula)
{
    public const int Dimensions = 30;

    private const int Padded = 32;

    private static readonly double[] Places = [.. Enumerable.Range(1, Padded).Select(i => (double)i)];
    private static readonly double[] InverseRoots = [.. Places.Select(i => 1 / Math.Sqrt(i))];

    /// <summary>
    /// F1 to F10 of W. Liang, R. Li, J. Li and Z. Wu, "Modified differential evolution algorithm for time-modulated
    /// linear array antenna".
    /// </summary>
    public static IReadOnlyList<TestFunction> All { get; } =
    [
        new("sphere", 100, SumOfSquares),
        new("schwefel-2.22", 10, SumAndProduct),
        new("schwefel-1.2", 100, RunningSums),
        new("schwefel-2.21", 100, Largest),
        new("rosenbrock", 30, Rosenbrock),
        new("step", 100, Step),
        new("noisy-quartic", 1.28, Quartic) { IsNoisy = true },
        new("rastrigin", 5.12, x => SumOfSquares(x) + (10 * CosineShortfall(x))),
        new("ackley", 32, Ackley),
        new("griewank", 600, Griewank),
    ];

    /// <summary>Whether a uniform draw from [0, 1) is added to each value.</summary>
    public bool IsNoisy { get; private init; }

    /// <summary>The value that counts as solved.</summary>
    public double Target => IsNoisy ? 1e-2 : 1e-8;

    public static TestFunction? Find(string name) =>
        All.FirstOrDefault(function => string.Equals(function.Name, name, StringComparison.OrdinalIgnoreCase));

    public double At(ReadOnlySpan<double> x, RandomStream noise)
    {
        Span<double> padded = stackalloc double[Padded];
        x.CopyTo(padded);
        padded[Dimensions..].Clear();
        return Formula(padded) + (IsNoisy ? noise.Next() : 0);
    }

    private static Lanes Block(ReadOnlySpan<double> x, int first) => Vector512.Create(x[first..]);

    private static double SumOfSquares(ReadOnlySpan<double> x)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < Padded; i += Lanes.Count)
            sum += Block(x, i) * Block(x, i);
        return Vector512.Sum(sum);
    }

    private static double SumAndProduct(ReadOnlySpan<double> x)
    {
        double sum = 0;
        double product = 1;
        foreach (double value in x[..Dimensions])
        {
            sum = sum + Math.Abs(value);
            product = product * Math.Abs(value);
        }
        return sum + product;
    }

    private static double RunningSums(ReadOnlySpan<double> x)
    {
        double sum = 0;
        double running = 0;
        foreach (double value in x[..Dimensions])
        {
            running += value;
            sum += running * running;
        }

        return sum;
    }

    private static double Largest(ReadOnlySpan<double> x)
    {
        double largest = 0;
        foreach (double value in x)
            largest = double.MaxNative(largest, Math.Abs(value));
        return largest;
    }

    private static double Rosenbrock(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < Dimensions - 1; i++)
        {
            double valley = x[i + 1] - (x[i] * x[i]);
            sum += (100 * valley * valley) + ((x[i] - 1) * (x[i] - 1));
        }

        return sum;
    }

    private static double Step(ReadOnlySpan<double> x)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < Padded; i += Lanes.Count)
        {
            Lanes rounded = Vector512.Floor(Block(x, i) + Vector512.Create(0.5));
            sum += rounded * rounded;
        }

        return Vector512.Sum(sum);
    }

    private static double Quartic(ReadOnlySpan<double> x)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < Padded; i += Lanes.Count)
        {
            Lanes square = Block(x, i) * Block(x, i);
            sum += Block(Places, i) * square * square;
        }

        return Vector512.Sum(sum);
    }

    /// <summary>
    /// The sum of 1 − cos 2πx. It is compiled fully at once: the runtime's precompiled cosine rounds differently from
    /// its optimised one, so a run's result would depend on when the one replaced the other.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private static double CosineShortfall(ReadOnlySpan<double> x)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < Padded; i += Lanes.Count)
            sum += Lanes.One - Vector512.Cos(Block(x, i) * Math.Tau);
        return Vector512.Sum(sum);
    }

    private static double Ackley(ReadOnlySpan<double> x) =>
        (20 - (20 * Math.Exp(-0.2 * Math.Sqrt(SumOfSquares(x) / Dimensions))))
        + (Math.E - Math.Exp(1 - (CosineShortfall(x) / Dimensions)));

    /// <summary>Compiled at once, for the same reason as <see cref="CosineShortfall"/>.</summary>
    [MethodImpl(Simd.Kernel)]
    private static double Griewank(ReadOnlySpan<double> x)
    {
        Lanes products = Lanes.One;
        for (int i = 0; i < Padded; i += Lanes.Count)
            products *= Vector512.Cos(Block(x, i) * Block(InverseRoots, i));
        double product = 1;
        for (int lane = 0; lane < Lanes.Count; lane++)
            product *= products[lane];
        return (SumOfSquares(x) / 4000) - product + 1;
    }
}
