using System.CommandLine;

namespace Chronarray.Cli;

/// <summary>Options that hold angles in degrees, with commas between.</summary>
internal static class AngleOptions
{
    private const double MostDeg = 360;

    /// <summary>The angles; null without the option.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="option">The option.</param>
    /// <param name="wanted">What a refusal says that it must be.</param>
    /// <param name="fits">Whether the angles, each within a turn of 0, are what is wanted.</param>
    public static double[]? AnglesDeg(
        this ParseResult parsed,
        Option<string> option,
        string wanted,
        Func<double[], bool> fits
    )
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        double[] anglesDeg = Array.ConvertAll(text.Split(','), AngleDegIn);
        if (anglesDeg.All(angleDeg => Math.Abs(angleDeg) <= MostDeg) && fits(anglesDeg))
            return anglesDeg;

        throw NumberOptions.Refusal(option, text, wanted);
    }

    /// <summary>NaN for what is no number. Adding 0 turns −0 into 0.</summary>
    private static double AngleDegIn(string text) =>
        NumberOptions.TryParse(text.Replace('−', '-').Trim().TrimEnd('°'), out double angleDeg)
            ? angleDeg + 0.0
            : double.NaN;
}
