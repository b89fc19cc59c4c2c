namespace Chronarray.Synthesis;

/// <summary>A limit on one measurand: a cap, or a least value where higher is better.</summary>
internal sealed record Requirement(Measurand Measurand, double Limit)
{
    /// <summary>
    /// Whether it is the rule that a half-power cap also bounds the null width, and not the spec's own cap on that.
    /// </summary>
    public bool IsSkirtRule { get; init; }

    public Figure Figure => Measurand.Figure;

    /// <summary>Its name in results.</summary>
    public string Id => IsSkirtRule ? $"{Measurand.BeamName} skirt" : Measurand.LimitName;

    /// <summary>No design that breaks a hard limit counts. The others are in dB, and each has a margin.</summary>
    public bool IsHard => !Figure.IsInDb;

    /// <summary>How far past the limit a value may be, for rounding.</summary>
    public double Slack => IsSkirtRule ? 0 : Figure.Slack;

    /// <summary>The room to spare; negative past the limit.</summary>
    public double Margin(double value) => Figure.Sign * (Limit - value);

    public bool IsBrokenBy(double value) => Margin(value) < -Slack;

    /// <summary>By what share a value is past a hard limit; negative inside it.</summary>
    public double Overshoot(double value) => -Margin(value) / (Figure.FullScale ?? Limit);

    /// <summary>The same limit, moved by an amount in its own unit. A negative amount tightens it.</summary>
    public Requirement Loosened(double amount) => this with { Limit = Limit + (Figure.Sign * amount) };
}
