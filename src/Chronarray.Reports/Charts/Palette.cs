using Chronarray.Antennas;

namespace Chronarray.Reports.Charts;

/// <summary>How a switch's state is drawn: its place in the <see cref="Palette"/>, and its name in a legend.</summary>
internal sealed record StateColour(int Ink, string Label);

/// <summary>
/// The colours of every plot. They are Paul Tol's, which stay apart for colour-blind readers; the first three differ in
/// lightness too.
/// </summary>
internal static class Palette
{
    /// <summary>The ink of masks and guides.</summary>
    public const int Neutral = -1;

    public const string NeutralColour = "#808080";
    public const string NeutralOnDark = "#A8AEB8";

    public static readonly string[] OnLight =
    [
        "#004488",
        "#DDAA33",
        "#BB5566",
        "#009988",
        "#6699CC",
        "#000000",
        "#997700",
        "#EE99AA",
    ];
    public static readonly string[] OnDark =
    [
        "#77AAEE",
        "#EECC66",
        "#EE7788",
        "#44BB99",
        "#BBDDFF",
        "#FFFFFF",
        "#BB9922",
        "#FFBBCC",
    ];

    /// <summary>Viridis, whose lightness rises steadily, so it reads in grey too.</summary>
    public static readonly string[] Scale =
    [
        "#440154",
        "#482878",
        "#3E4989",
        "#31688E",
        "#26828E",
        "#1F9E89",
        "#35B779",
        "#6ECE58",
        "#B5DE2B",
        "#FDE725",
    ];

    /// <summary>
    /// An ink for each of some different states, in their order. Where there are more states than inks, those of about
    /// one phase share an ink and a label.
    /// </summary>
    public static Dictionary<SwitchState, StateColour> OfStates(IReadOnlyList<SwitchState> states)
    {
        bool haveAnInkEach = states.Count <= OnLight.Length;
        Dictionary<SwitchState, StateColour> colours = [];
        foreach ((int place, SwitchState state) in states.Index())
            colours[state] = haveAnInkEach ? new StateColour(place, state.Name) : OfPhase(state.PhaseDeg);
        return colours;
    }

    private static StateColour OfPhase(double phaseDeg)
    {
        int sectorDeg = 360 / OnLight.Length;
        int sector = (int)(Timeline.Wrapped(phaseDeg / 360) * OnLight.Length);
        return new StateColour(sector, $"{sector * sectorDeg}° to {(sector + 1) * sectorDeg}°");
    }
}
