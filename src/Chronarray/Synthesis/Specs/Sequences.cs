using System.Globalization;
using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>The sequences of the usual switching hardware.</summary>
public static class Sequences
{
    private const string OffSuffix = "_off";
    private const string PhaseSuffix = "_phase";

    /// <summary>A plain switch.</summary>
    public static IReadOnlyList<SwitchState> OnOff { get; } =
        ValueList<SwitchState>.Of([SwitchState.On, SwitchState.Off])!;

    /// <summary>0° and 180°. It can cancel the carrier, but every beam has its mirror image.</summary>
    public static IReadOnlyList<SwitchState> Bipolar { get; } = Phases(2);

    /// <summary>
    /// Two branches in quadrature, each of which passes +1, 0 or −1. A splitter and a combiner each cost 3 dB, so one
    /// branch alone gives −6 dB, and both give −3 dB between the axes.
    /// </summary>
    public static IReadOnlyList<SwitchState> IQ { get; } =
        ValueList<SwitchState>.Of([
            .. Enumerable
                .Range(0, 8)
                .Select(k => new SwitchState(45 * k, Units.Db(k % 2 == 0 ? 0.5 : Math.Sqrt(0.5), 1))),
        ])!;

    /// <summary>The names that a spec can give, where N is a number.</summary>
    internal static string[] Names => ["on_off", "bipolar", "bipolar_off", "4_phase", "4_phase_off", "iq", "iq_off"];

    /// <summary>Equal steps of phase, rising from 0°. They put the power in harmonic +1.</summary>
    public static IReadOnlyList<SwitchState> Phases(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, SizeLimits.PulsesAPeriod);
        return ValueList<SwitchState>.Of([
            .. Enumerable.Range(0, count).Select(k => new SwitchState(360.0 * k / count)),
        ])!;
    }

    /// <summary>The same states with off after each, which lets the timing taper the array.</summary>
    public static IReadOnlyList<SwitchState> WithOff(IEnumerable<SwitchState> states) =>
        ValueList<SwitchState>.Of([.. states.SelectMany(state => new[] { state, SwitchState.Off })])!;

    /// <summary>Null for a name that is not known. It must be in lower case, with underscores.</summary>
    internal static IReadOnlyList<SwitchState>? Named(string name)
    {
        if (name == "on_off")
            return OnOff;

        bool hasOff = name.EndsWith(OffSuffix, StringComparison.Ordinal);
        IReadOnlyList<SwitchState>? states = (hasOff ? name[..^OffSuffix.Length] : name) switch
        {
            "bipolar" => Bipolar,
            "iq" or "i/q" => IQ,
            string stem => PhasesNamed(stem),
        };
        return hasOff && states is not null ? WithOff(states) : states;
    }

    private static IReadOnlyList<SwitchState>? PhasesNamed(string name)
    {
        if (!name.EndsWith(PhaseSuffix, StringComparison.Ordinal))
            return null;
        bool isCount = int.TryParse(
            name[..^PhaseSuffix.Length],
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out int count
        );
        return isCount && count is >= 2 and <= SizeLimits.PulsesAPeriod ? Phases(count) : null;
    }
}
