using static System.FormattableString;

namespace Chronarray.Antennas;

/// <summary>What a switch passes in one of its positions.</summary>
/// <param name="PhaseDeg">The phase that it adds.</param>
/// <param name="LevelDb">Its level; 0 for a lossless path.</param>
public sealed record SwitchState(double PhaseDeg = 0, double LevelDb = 0)
{
    /// <summary>The closed position of a plain on-off switch.</summary>
    public static SwitchState On { get; } = new();

    /// <summary>The position that passes nothing.</summary>
    public static SwitchState Off { get; } = new(LevelDb: double.NegativeInfinity);

    /// <summary>Whether it passes nothing.</summary>
    public bool IsOff => double.IsNegativeInfinity(LevelDb);

    internal Complex Gain
    {
        get
        {
            (double sine, double cosine) = double.SinCosPi(PhaseDeg / 180);
            return Units.Ratio(LevelDb) * new Complex(cosine, sine);
        }
    }

    internal bool IsReal => PhaseDeg % 180 == 0;

    /// <summary>As a legend or a message names it.</summary>
    internal string Name =>
        this switch
        {
            { IsOff: true } => "off",
            { LevelDb: 0 } => Invariant($"{PhaseDeg:G6}°"),
            _ => Invariant($"{PhaseDeg:G6}° at {LevelDb:G4} dB"),
        };
}
