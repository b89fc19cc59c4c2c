using System.Globalization;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// The value of <c>broadside</c> or <c>axis</c>: a direction in a file's space, or an angle on its cut.
/// </summary>
internal sealed record Bearing(SpaceVector? Direction, double? AngleDeg)
{
    /// <exception cref="InputException">The text is neither.</exception>
    public static Bearing? Parse(string? text, string key, Source source)
    {
        if (text is null)
            return null;

        string plain = string.Concat(text.Trim(' ', '[', ']').Select(c => TextFile.IsMinus(c) ? '-' : c));
        int axis = plain.Length is 1 or 2 ? "xyz".IndexOf(char.ToLowerInvariant(plain[^1])) : -1;
        if (axis >= 0 && plain[..^1] is "" or "+" or "-")
            return new Bearing(SpaceVector.Axes[axis] * (plain[0] == '-' ? -1 : 1), null);

        string[] words = plain.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words, AngleIn) switch
        {
            [double angleDeg] when key == "broadside" => new Bearing(null, angleDeg),
            [double thetaDeg, double phiDeg] => new Bearing(SpaceVector.Towards(thetaDeg, phiDeg), null),
            _ => throw source.Error(
                $"{key} can't be {Source.Quote(text)}. Give an axis of the file such as \"+z\", or θ and φ in "
                    + $"degrees such as [90, 45]{(key == "broadside" ? ", or for a single cut one angle" : "")}."
            ),
        };
    }

    private static double? AngleIn(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double deg) && Math.Abs(deg) <= 360
            ? deg
            : null;
}
