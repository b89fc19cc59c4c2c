namespace Chronarray.Optimization.Population;

/// <summary>
/// A search that proposes points and learns their costs. It is called from one thread, and lower costs are better.
/// </summary>
public interface IOptimizer
{
    /// <summary>
    /// The next points to evaluate: at least one, each with a value for every variable. The arrays may be reused. They
    /// are changed in place to what was evaluated: values are moved into the bounds, and a design to continue from
    /// replaces the very first point.
    /// </summary>
    IReadOnlyList<double[]> Ask();

    /// <summary>
    /// The costs of the points last asked for, in their order. A batch that the end of the search cuts short is not
    /// told.
    /// </summary>
    void Tell(ReadOnlySpan<double> costs);
}

/// <summary>An optimiser of your own, to use in place of a built-in method.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Start">Makes the optimiser for one run. Runs may be made on several threads at once.</param>
public sealed record OptimizerPlugin(string Name, Func<SearchSpace, IOptimizer> Start);
