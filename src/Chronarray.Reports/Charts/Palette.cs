namespace Chronarray.Reports.Charts;

/// <summary>The colours of every plot. They are Paul Tol's, which stay apart for colour-blind readers; the first three differ in lightness too.</summary>
internal static class Palette
{
    /// <summary>The ink of masks and guides.</summary>
    public const int Neutral = -1;

    public const string NeutralColour = "#808080";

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
}
