namespace Chronarray.Antennas;

/// <summary>
/// An instant at which a switch's transmission jumps or changes its slope. Between corners it is a straight line.
/// </summary>
/// <param name="Element">Whose switch it is.</param>
/// <param name="Time">From 0 to below 1, in periods.</param>
/// <param name="Jump">The change of the transmission.</param>
/// <param name="SlopeChange">
/// The change of its slope, per period. At time 0 this is the slope with which the period begins.
/// </param>
internal readonly record struct Corner(int Element, double Time, Complex Jump, Complex SlopeChange)
{
    /// <summary>A ramp shorter than this, in periods, counts as a jump.</summary>
    private const double ShortestRamp = 1e-8;

    /// <summary>Adds the corners of a ramp that begins at a time, and changes the transmission by a height.</summary>
    public static void AddRamp(int element, double time, double length, Complex height, List<Corner> corners)
    {
        time = Timeline.Wrapped(time);
        if (length < ShortestRamp)
        {
            corners.Add(new Corner(element, time, height, 0));
            return;
        }

        Complex slope = height / length;
        double end = time + length;
        corners.Add(new Corner(element, time, 0, slope));
        if (end >= 1)
            corners.Add(new Corner(element, 0, 0, slope));
        corners.Add(new Corner(element, end % 1, 0, -slope));
    }
}
