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
internal readonly record struct Corner(int Element, double Time, double Jump, double SlopeChange);
