namespace Chronarray.Optimization.Population;

/// <summary>What the loop knows of an evaluation before it is made.</summary>
/// <param name="Number">How many came before it.</param>
/// <param name="Cutoff">
/// A cost that is sure to lie above this may be given as infinite, which can save most of the work.
/// </param>
internal readonly record struct Evaluation(long Number, double Cutoff = double.PositiveInfinity);

/// <summary>The cost of a point.</summary>
internal delegate double Evaluator(ReadOnlySpan<double> point, Evaluation evaluation);

/// <summary>A function to minimise within finite bounds. Each thread makes its own evaluator.</summary>
internal sealed record CostFunction(double[] Lower, double[] Upper, Func<Evaluator> NewEvaluator);
