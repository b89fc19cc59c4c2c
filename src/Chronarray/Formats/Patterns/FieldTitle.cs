using System.Text.RegularExpressions;

namespace Chronarray.Formats.Patterns;

/// <summary>Which number of a complex field a column holds.</summary>
internal enum FieldPart
{
    Level,
    Phase,
    Real,
    Imaginary,
}

/// <summary>
/// A field solver's title for a column, such as <c>dB(GainTotal) []</c>, <c>Abs(Theta)[dBi]</c> or <c>Re(Ephi)</c>.
/// </summary>
/// <param name="Text">As it stands in the file.</param>
/// <param name="Function">What is done to the quantity, such as "db" or "re"; or nothing.</param>
/// <param name="Quantity">Such as "gain" or "e". CST names it only in the total's title.</param>
/// <param name="Component">
/// "total", "theta", "phi", "lhcp", "rhcp", "horizontal", "vertical", "copolar" or "crosspolar".
/// </param>
/// <param name="Unit">In lower case, without punctuation; or nothing.</param>
internal sealed partial record FieldTitle(string Text, string Function, string Quantity, string Component, string Unit)
{
    public const string Total = "total";

    private const int LongestTitle = 500;

    public FieldPart Part =>
        Function switch
        {
            "re" or "real" => FieldPart.Real,
            "im" or "imag" => FieldPart.Imaginary,
            "phase" or "angdeg" or "angrad" or "cangdeg" or "cangrad" => FieldPart.Phase,
            _ => FieldPart.Level,
        };

    /// <summary>Whether its values are a true gain, and not one relative to the peak.</summary>
    public bool IsGain => Part == FieldPart.Level && IsPower && Quantity != "p" && !Function.Contains("normalize");

    /// <summary>The sweeps that HFSS holds fixed for this trace, by their names in lower case.</summary>
    public Dictionary<string, string> Fixed =>
        Sweep().Matches(Text).DistinctBy(NameOf).ToDictionary(NameOf, sweep => sweep.Groups[2].Value);

    private bool IsPower => Quantity is not ("e" or "re");

    private bool IsInDb =>
        Function.StartsWith("db", StringComparison.Ordinal) || Unit.StartsWith("db", StringComparison.Ordinal);

    public static FieldTitle? Parse(string title)
    {
        if (title.Length > LongestTitle)
            return null;

        string name = title.Split(" - ")[0].Replace("θ", "theta").Replace("φ", "phi").Replace("°", "deg");
        Match match = Grammar().Match(string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant());
        string Part(string group) => match.Groups[group].Value;
        bool isNamed = Part("component").Length > 0 || (Part("function").Length > 0 && Part("quantity").Length > 0);
        return match.Success && isNamed
            ? new FieldTitle(title, Part("function"), Part("quantity"), ComponentOf(Part("component")), Part("unit"))
            : null;
    }

    /// <summary>One name for each of a component's spellings.</summary>
    public static string ComponentOf(string name) =>
        name switch
        {
            "" => Total,
            "left" => "lhcp",
            "right" => "rhcp",
            "l3x" or "horiz" or "x" => "horizontal",
            "l3y" or "vert" or "verti" or "y" => "vertical",
            "copol" or "co" => "copolar",
            "cross" => "crosspolar",
            _ => name,
        };

    /// <summary>Fields for a level or a part, and radians for a phase.</summary>
    public double[] Converted(double[] values, Source source, int line)
    {
        if (Part == FieldPart.Phase)
            return IsInRadians(source, line) ? values : Array.ConvertAll(values, double.DegreesToRadians);

        if (Part == FieldPart.Level && IsInDb)
        {
            // HFSS's dB() suits the quantity. Its dB10() and dB20() are what they say, whatever they are given.
            double dbPerDecade =
                Function.Contains("10") ? 10
                : Function.Contains("20") ? 20
                : IsPower ? 10
                : 20;
            return Array.ConvertAll(values, db => Math.Pow(10, Math.Min(db, 500) / dbPerDecade / (IsPower ? 2 : 1)));
        }

        bool statesLinear = Function.Length > 0 || Text.Contains('[');
        if (Part == FieldPart.Level && (values.Any(value => value < 0) || (IsPower && !statesLinear)))
        {
            throw source.Error(
                line,
                $"{Source.Quote(Text)} does not say whether it is in dB. "
                    + "End its title with [dB] if so, or with [] for a "
                    + "plain ratio, which can't be negative."
            );
        }

        double volts = Unit switch
        {
            "mv" => 1e-3,
            "uv" => 1e-6,
            "nv" => 1e-9,
            "pv" => 1e-12,
            "fv" => 1e-15,
            "kv" => 1e3,
            _ => 1,
        };
        return Array.ConvertAll(values, value => Part == FieldPart.Level && IsPower ? Math.Sqrt(value) : value * volts);
    }

    private static string NameOf(Match sweep) => sweep.Groups[1].Value.ToLowerInvariant();

    [GeneratedRegex(
        "^((?<function>db(10|20)?(normalize)?|normalize|abs|mag|re|im|real|imag|c?ang(deg|rad)|phase)?"
            + "(?<quantity>reali[sz]edgain|systemgain|gain|directivity|dir|grlz|re|e)"
            + "|(?<function>abs|phase)(?<quantity>p)?)"
            + "(?<component>total|theta|phi|lhcp|rhcp|left|right|l3x|l3y|horiz|verti?|copol(ar)?|cross(polar)?)?"
            + "(?<function>re|real|im|imag|phase|mag)?(?<unit>deg|rad|dbi?|(db)?([munpfk]?vm?|wm2))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Grammar();

    [GeneratedRegex(@"([\w$]+)='([^']*)")]
    private static partial Regex Sweep();

    private bool IsInRadians(Source source, int line)
    {
        if (Unit is "rad" or "deg")
            return Unit == "rad";
        if (Function != "phase")
            return Function.EndsWith("rad", StringComparison.Ordinal);
        throw source.Error(
            line,
            $"{Source.Quote(Text)} may be in degrees or in radians. End its title with [deg] or [rad]."
        );
    }
}
