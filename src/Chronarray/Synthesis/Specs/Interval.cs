namespace Chronarray.Synthesis;

/// <summary>A closed range of values. Equal ends fix the value.</summary>
/// <param name="Min">The least value.</param>
/// <param name="Max">The greatest value.</param>
public readonly record struct Interval(double Min, double Max)
{
    internal bool IsFixed => Min == Max;

    /// <summary>The range that holds one value.</summary>
    public static Interval Exactly(double value) => new(value, value);
}
