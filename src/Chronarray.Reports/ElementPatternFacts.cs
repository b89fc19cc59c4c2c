using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Reports;

/// <summary>
/// The figures by which an engineer knows their element again. Of embedded patterns, they are the middle one's.
/// </summary>
internal sealed class ElementPatternFacts
{
    /// <summary>The steps from −90° to 90°, in which the peak and the half-power points are looked for.</summary>
    private const int Steps = 3600;

    private readonly ElementPattern _pattern;
    private readonly ElementGains _gains;

    public ElementPatternFacts(ElementPattern pattern)
    {
        _pattern = pattern;
        _gains = ElementGains.Of(pattern)!;
        double[] fields = [.. Enumerable.Range(0, Steps + 1).Select(k => FieldAt(Element, AngleOf(k)).Magnitude)];

        // Of levels that are equal but for the file's rounding, the one nearest broadside is the peak.
        double top = fields.Max() * (1 - 1e-6);
        int peak = Enumerable.Range(0, fields.Length).Where(k => fields[k] >= top).MinBy(k => Math.Abs(AngleOf(k)));
        int left = Array.FindLastIndex(fields, peak, field => field < top / Math.Sqrt(2));
        int right = Array.FindIndex(fields, peak, field => field < top / Math.Sqrt(2));
        PeakDeg = AngleOf(peak);
        HpbwDeg = (right < 0 ? 90 : AngleOf(right - 0.5)) - (left < 0 ? -90 : AngleOf(left + 0.5));
    }

    /// <summary>The index of the pattern that the figures are of.</summary>
    public int Element => _pattern.Fields.Count / 2;

    public double PeakDeg { get; }

    public double HpbwDeg { get; }

    /// <summary>Null without the sphere, or where nothing goes backwards.</summary>
    public double? FrontToBackDb =>
        _pattern.HasSphere && Math.Sqrt(PowerAlongBroadside(-1)) is > 0 and double behind
            ? Units.Db(Math.Sqrt(PowerAlongBroadside(1)), behind)
            : null;

    /// <summary>The field on the cut, as the figures use it: 1 where the strongest element's is highest.</summary>
    public Complex FieldAt(int element, double angleDeg) => _gains.Gain(element, Units.Sine(angleDeg));

    public double LevelDb(int element, double angleDeg) => Units.Db(FieldAt(element, angleDeg).Magnitude, 1);

    private static double AngleOf(double step) => (180 * step / Steps) - 90;

    private double PowerAlongBroadside(double w) => _pattern.FieldsAt(_pattern.Locate(0, 0, w), Element).Power;
}
