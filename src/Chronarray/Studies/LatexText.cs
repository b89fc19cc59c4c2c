using System.Text;
using Chronarray.Formats;

namespace Chronarray.Studies;

/// <summary>Any name as text that pdflatex sets without a package, and can break if it is too long.</summary>
internal static class LatexText
{
    private const int LongestUnbrokenWord = 20;
    private const int CharactersBetweenBreaks = 8;

    /// <summary>Lets a line end here, with a ragged margin.</summary>
    private const string Break = @"\hfil\penalty0\hfilneg{}";

    /// <summary>The letters from À to ž that LaTeX can't build from its default fonts.</summary>
    private const string MissingLatin = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

    /// <summary>LaTeX has no command for a Greek letter that looks like a Latin one.</summary>
    private const string GreekLikeLatin = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
    private const string LatinLikeGreek = "ABEZHIKMNOPTYXo";

    private static readonly Dictionary<char, string> MathCommands = Commands(
        @"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi",
        @"π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϑ\vartheta ϕ\phi ϵ\epsilon",
        @"Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega",
        "\u00B5\\mu \u2126\\Omega \u2206\\Delta \u2212-",
        @"°^\circ ±\pm ×\times ÷\div ·\cdot ≤\leq ≥\geq ≈\approx ≠\neq ∞\infty →\rightarrow",
        "⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9"
    );

    public static string Of(string text) => string.Join(' ', PlainText.Of(text).Split(' ').Select(Word));

    /// <summary>About how many characters the text takes when it is set.</summary>
    public static int PrintedLength(string text) => text.EnumerateRunes().Sum(PrintedLength);

    private static int PrintedLength(Rune character) => Known(character) is null ? CodePoint(character).Length : 1;

    private static string Word(string word)
    {
        bool mayBreak = PrintedLength(word) > LongestUnbrokenWord;
        var latex = new StringBuilder();
        int sinceBreak = 0;
        foreach (Rune character in word.EnumerateRunes())
        {
            latex.Append(Known(character) ?? CodePoint(character));
            sinceBreak += PrintedLength(character);
            if (mayBreak && (character.Value == ':' || sinceBreak >= CharactersBetweenBreaks))
            {
                latex.Append(Break);
                sinceBreak = 0;
            }
        }

        return latex.ToString();
    }

    /// <summary>Stands for a character of another script, so that two names never come out alike.</summary>
    private static string CodePoint(Rune character) => $"[U+{character.Value:X4}]";

    private static string? Known(Rune character) => character.IsBmp ? Known((char)character.Value) : null;

    private static string? Known(char c) =>
        c switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{c}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            <= '~' or '–' or '—' or '‘' or '’' or '“' or '”' => c.ToString(),
            _ when MathCommands.TryGetValue(c, out string? command) => $"${command}$",
            _ when GreekLikeLatin.Contains(c) => LatinLikeGreek[GreekLikeLatin.IndexOf(c)].ToString(),
            >= 'À' and <= 'ž' when !MissingLatin.Contains(c) => c.ToString(),
            _ => null,
        };

    /// <summary>Each word of the lines is a character and then its command.</summary>
    private static Dictionary<char, string> Commands(params string[] lines) =>
        lines.SelectMany(line => line.Split(' ')).ToDictionary(word => word[0], word => word[1..]);
}
