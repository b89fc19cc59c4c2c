using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>
/// The number that a controller gives a switch for each state. Off is 0, and the others follow by rising phase and then
/// by falling level, so that designs for the same switches share their codes.
/// </summary>
internal sealed class StateCodes
{
    public const int Off = 0;

    /// <summary>A code must fit a byte.</summary>
    private const int MostStates = byte.MaxValue;

    /// <summary>States that agree to this many places are one.</summary>
    private const int Places = 6;

    private readonly Dictionary<SwitchState, int> _codes;

    public StateCodes(IEnumerable<Design> designs)
    {
        SwitchState[] states = [.. designs.SelectMany(design => design.States).Select(Reduced).Distinct()];
        if (states.Length > MostStates)
        {
            throw new InputException(
                $"The switches have {states.Length} different states; the limit for a controller is {MostStates}. "
                    + "Give each state its nominal phase and level, the same on every element."
            );
        }

        States = [SwitchState.Off, .. states.OrderBy(state => state.PhaseDeg).ThenBy(state => -state.LevelDb)];
        _codes = States.Index().ToDictionary(state => state.Item, state => state.Index);
    }

    /// <summary>By code.</summary>
    public IReadOnlyList<SwitchState> States { get; }

    /// <summary>How many control lines a switch has.</summary>
    public int Bits => BitsFor(States.Count);

    /// <summary>Whether one line, which closes the switch, is all that it needs.</summary>
    public bool IsOnOff => Bits == 1;

    /// <summary>The name of the control lines, in every format that has them.</summary>
    public string Signal => IsOnOff ? "rf_on" : "rf_state";

    /// <summary>The table as lines of a comment.</summary>
    public IEnumerable<string> Legend =>
        ["The switches' codes:", .. States.Select((_, code) => $"  {code} ({Binary(code)}): {Meaning(code)}")];

    /// <summary>The width of a register that counts from 0 to below this.</summary>
    public static int BitsFor(int values) => BitOperations.Log2((uint)values - 1) + 1;

    public int Of(SwitchState state) => _codes[Reduced(state)];

    public string Binary(int code) => Convert.ToString(code, 2).PadLeft(Bits, '0');

    public string Meaning(int code) =>
        code == Off ? "off" : Invariant($"{States[code].PhaseDeg:G6} degrees at {States[code].LevelDb:G4} dB");

    /// <summary>−90° and 270° are one position of a switch. Adding 0 turns −0 into 0.</summary>
    private static SwitchState Reduced(SwitchState state)
    {
        double phaseDeg = Math.Round(360 * Timeline.Wrapped(state.PhaseDeg / 360), Places) % 360;
        return new SwitchState(phaseDeg, Math.Round(state.LevelDb, Places) + 0.0);
    }
}
