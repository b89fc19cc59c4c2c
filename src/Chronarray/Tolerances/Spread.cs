namespace Chronarray.Studies.Tolerances;

/// <summary>One quantity over the trials.</summary>
public sealed class Spread
{
    private readonly double[] _sorted;

    internal Spread(string name, string unit, double nominal, double[] values)
    {
        Name = name;
        Unit = unit;
        Nominal = nominal;
        Values = Array.AsReadOnly(values);
        _sorted = Array.FindAll(values, double.IsFinite);
        Array.Sort(_sorted);
    }

    /// <summary>Which figure or limit it is, such as <c>sll_db</c> or <c>harmonic 0 sll</c>.</summary>
    public string Name { get; }

    /// <summary>Its value without errors; NaN when it has none.</summary>
    public double Nominal { get; }

    /// <summary>
    /// Its value in each trial; NaN where it has none, as when nothing radiates or there is no sidelobe.
    /// </summary>
    public IReadOnlyList<double> Values { get; }

    internal string Unit { get; }

    /// <summary>Its name in a table.</summary>
    internal string Label { get; init; } = "";

    /// <summary>The trials that have a value.</summary>
    internal int Count => _sorted.Length;

    /// <summary>
    /// The value that this share, from 0 to 100, of the trials with a value lie below, interpolated; NaN when none has
    /// one.
    /// </summary>
    public double Percentile(double percent) =>
        percent is >= 0 and <= 100
            ? Percentile<double>(_sorted, percent)
            : throw new ArgumentOutOfRangeException(nameof(percent), "A percentile must be from 0 to 100.");

    internal static double Percentile<T>(ReadOnlySpan<T> sorted, double percent)
        where T : INumber<T>
    {
        if (sorted.IsEmpty)
            return double.NaN;

        double place = percent / 100 * (sorted.Length - 1);
        double below = double.CreateChecked(sorted[(int)place]);
        double above = double.CreateChecked(sorted[(int)Math.Ceiling(place)]);
        return below + ((above - below) * (place - (int)place));
    }
}

/// <summary>One of a spec's limits over the trials.</summary>
public sealed class LimitSpread
{
    internal LimitSpread(Spread reached, double limit, int failures)
    {
        Reached = reached;
        Limit = limit;
        Failures = failures;
    }

    /// <summary>The limit's name, and what the trials reach.</summary>
    public Spread Reached { get; }

    /// <summary>What the spec asks.</summary>
    public double Limit { get; }

    /// <summary>How many trials break it.</summary>
    public int Failures { get; }
}
