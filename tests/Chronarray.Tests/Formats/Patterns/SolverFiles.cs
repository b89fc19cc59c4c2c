using System.Numerics;
using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Tests.Formats.Patterns;

/// <summary>An antenna's Eθ and Eφ in volts, at θ and φ in degrees.</summary>
internal delegate (Complex Theta, Complex Phi) Radiator(double thetaDeg, double phiDeg);

/// <summary>Writes an antenna that is known in closed form in each program's layout.</summary>
internal static class SolverFiles
{
    /// <summary>The directivity of <see cref="Huygens"/>, which is 3.</summary>
    public const double HuygensDbi = 4.7712;

    /// <summary>The peak rE of a gain of 1 from 1 W.</summary>
    public const double Volts = 7.74329;

    /// <summary>
    /// A lossless Huygens source that is fed 1 W, faces z and is polarised along x. Its field is (1 + cos θ) / 2.
    /// </summary>
    public static (Complex Theta, Complex Phi) Huygens(double thetaDeg, double phiDeg)
    {
        Complex field = Complex.FromPolarCoordinates(Volts * Math.Sqrt(3) * (1 + Cos(thetaDeg)) / 2, 0.7);
        return (field * Cos(phiDeg), -field * Sin(phiDeg));
    }

    /// <summary>One of several that differ a little, with its phase referred to a point at (−x, −y) from it.</summary>
    public static Radiator Port(int n, double x = 0, double y = 0) =>
        (thetaDeg, phiDeg) =>
        {
            (double u, double v) = (Sin(thetaDeg) * Cos(phiDeg), Sin(thetaDeg) * Sin(phiDeg));
            Complex factor = Ripple(n, u, v) * Complex.FromPolarCoordinates(1, Math.Tau * ((x * u) + (y * v)));
            (Complex theta, Complex phi) = Huygens(thetaDeg, phiDeg);
            return (theta * factor, phi * factor);
        };

    public static Complex Ripple(int n, double u, double v) => 1 + Complex.FromPolarCoordinates(0.1, n + (2 * u) - v);

    public static double Cos(double deg) => double.CosPi(deg / 180);

    public static double Sin(double deg) => double.SinPi(deg / 180);

    public static ElementPattern Load(string text, PatternReadOptions? options = null) =>
        ElementPatternFile.Load(Encoding.UTF8.GetBytes(text), "file", options ?? new());

    public static string Refusal(string text, PatternReadOptions? options = null) =>
        Assert.Throws<InputException>(() => Load(text, options)).Message;

    /// <summary>The pattern, and all that was said of it.</summary>
    public static (ElementPattern Pattern, string Notes) LoadWithNotes(string text, PatternReadOptions? options = null)
    {
        List<string> notes = [];
        using var log = new ReadLog(notes.Add);
        return (Load(text, options), string.Join('\n', notes));
    }

    public static string Of(string format, Radiator antenna, int step = 10) =>
        format switch
        {
            "ffd" => Ffd(step, (2.4e9, antenna)),
            "ffs" => Ffs(antenna, step),
            "ffe" => $"##File Type: Far Field\n##File Format: 8\n** A comment\n\n{FfeBlock(antenna, step, "One")}",
            "cst" => Cst(antenna, step),
            "cst-past-the-pole" => Cst(antenna, step, isPastThePole: true),
            "hfss-fields" => HfssFields(antenna, step),
            "hfss-gain" => HfssGain(antenna, step),
            _ => HfssTraces(antenna, step),
        };

    public static string Ffd(int step, params (double Hz, Radiator Antenna)[] blocks) =>
        Invariant($"0 180 {(180 / step) + 1}\n0 360 {(360 / step) + 1}\nFrequencies {blocks.Length}\n")
        + string.Concat(
            blocks.Select(block =>
                Invariant($"Frequency {block.Hz:e15}\n")
                + string.Concat(
                    Sweep(0, 180, step)
                        .SelectMany(theta => Sweep(0, 360, step).Select(phi => $"{Parts(block.Antenna(theta, phi))}\n"))
                )
            )
        );

    public static string FfeBlock(Radiator antenna, int step, string configuration) =>
        $"#Configuration Name: {configuration}\n#Request Name: FarField1\n#Frequency:   2.40000000E+09\n"
        + Invariant($"#No. of Theta Samples: {(180 / step) + 1}\n#No. of Phi Samples: {(360 / step) + 1}\n")
        + "#Result Type: Gain\n#No. of Header Lines: 1\n"
        + "#  \"Theta\"  \"Phi\"  \"Re(Etheta)\"  \"Im(Etheta)\"  \"Re(Ephi)\"  \"Im(Ephi)\"  \"Gain(Theta)\"  "
        + "\"Gain(Phi)\"  \"Gain(Total)\"\n"
        + Rows(antenna, step, (theta, phi, e) =>
            $"{theta} {phi} {Parts(e)} {Dbi(e.Theta)} {Dbi(e.Phi)} {Dbi(Size(e))}"
        );

    public static string Cst(Radiator antenna, int step, bool isPastThePole = false) =>
        "Theta [deg.]  Phi   [deg.]  Abs(Grlz)[dBi   ]   Abs(Theta)[dBi   ]  Phase(Theta)[deg.]  Abs(Phi  "
        + ")[dBi   ]  Phase(Phi  )[deg.]  Ax.Ratio[dB    ]\n"
        + $"{new string('-', 150)}\n"
        + Rows(
            antenna,
            step,
            (theta, phi, e) =>
                $"{theta} {phi} {Dbi(Size(e))} {Dbi(e.Theta)} {Deg(e.Theta)} {Dbi(e.Phi)} {Deg(e.Phi)} 4.000e+001",
            isPastThePole
        );

    private static string Ffs(Radiator antenna, int step) =>
        "// CST Farfield Source File\n\n// Version:\n3.0\n\n// Data Type\nFarfield\n\n// #Frequencies\n1\n\n"
        + "// Position\n0 0 0\n\n// zAxis\n0 0 1\n\n// xAxis\n1 0 0\n\n"
        + "// Radiated/Accepted/Stimulated Power , Frequency\n1\n1\n1\n2.4e+009\n\n"
        + Invariant($"// >> Total #phi samples, total #theta samples\n{(360 / step) + 1} {(180 / step) + 1}\n\n")
        + "// >> Phi, Theta, Re(E_Theta), Im(E_Theta), Re(E_Phi), Im(E_Phi):\n"
        + Rows(antenna, step, (theta, phi, e) => $"{phi} {theta} {Parts(e)}");

    private static string HfssFields(Radiator antenna, int step) =>
        "\"Freq [GHz]\",\"L [mm]\",\"Phi [deg]\",\"Theta [deg]\",\"re(rETheta) [mV]\",\"im(rETheta) "
        + "[mV]\",\"mag(rEPhi) [V]\",\"ang_deg(rEPhi) [deg]\",\"dB(RealizedGainTotal) []\"\r\n"
        + Rows(antenna, step, (theta, phi, e) =>
            $"2.4,29.5,{phi},{theta},{Rectangular(1e3 * e.Theta)},{Polar(e.Phi)},{Dbi(Size(e))}"
        );

    private static string HfssGain(Radiator antenna, int step) =>
        "Phi[deg],Theta[deg],abs(GainTotal)\n"
        + Rows(antenna, step, (theta, phi, e) => $"{phi - 180},{theta},{Math.Pow(Size(e) / Volts, 2)}");

    /// <summary>A column for each φ, and one more at another frequency.</summary>
    private static string HfssTraces(Radiator antenna, int step)
    {
        int[] phis = [.. Sweep(0, 135, 45)];
        IEnumerable<string> titles = phis.Select(phi => $"\"dB(GainTotal) [] - Freq='2400MHz' Phi='{phi}deg'\"");
        IEnumerable<string> rows = Sweep(-180, 180, step)
            .Select(theta =>
                string.Join(
                    ',',
                    phis.Select(phi => Invariant($"{Dbi(Size(antenna(theta, phi)))}")).Prepend(Invariant($"{theta},0"))
                )
            );
        return $"\"Theta [deg]\",\"dB(GainTotal) [] - Freq='3GHz' Phi='0deg'\","
            + $"{string.Join(',', titles)}\n{string.Join('\n', rows)}";
    }

    private static IEnumerable<int> Sweep(int from, int to, int step) =>
        Enumerable.Range(0, ((to - from) / step) + 1).Select(k => from + (k * step));

    /// <summary>θ fastest.</summary>
    private static string Rows(
        Radiator antenna,
        int step,
        Func<int, int, (Complex Theta, Complex Phi), FormattableString> row,
        bool isPastThePole = false
    ) =>
        string.Concat(
            from phi in isPastThePole ? Sweep(-90, 90 - step, step) : Sweep(0, 360, step)
            from theta in Sweep(isPastThePole ? -180 : 0, 180, step)
            select Invariant(row(theta, phi, antenna(theta, phi))) + "\n"
        );

    private static string Parts((Complex Theta, Complex Phi) e) =>
        Invariant($"{e.Theta.Real:e6} {e.Theta.Imaginary:e6} {e.Phi.Real:e6} {e.Phi.Imaginary:e6}");

    private static string Rectangular(Complex field) => Invariant($"{field.Real},{field.Imaginary}");

    private static string Polar(Complex field) => Invariant($"{field.Magnitude},{Deg(field)}");

    private static double Size((Complex Theta, Complex Phi) e) => double.Hypot(e.Theta.Magnitude, e.Phi.Magnitude);

    private static double Dbi(Complex field) => Math.Round(Math.Max(-200, 20 * Math.Log10(field.Magnitude / Volts)), 5);

    private static double Deg(Complex field) => Math.Round(((field.Phase * 180 / Math.PI) + 360) % 360, 4);
}
