using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;

namespace Chronarray.Tests.Formats;

/// <summary>Designs as papers print them and engineers keep them.</summary>
public class DesignLayoutTests
{
    /// <summary>A wavelength of 100 mm, and a period of 2 µs or 64 ticks.</summary>
    private static readonly DesignReadOptions Physical = new()
    {
        CarrierHz = 2.99792458e9,
        ModulationHz = 5e5,
        ClockTicks = 64,
    };

    private static readonly DesignReadOptions Spaced = new() { SpacingWavelengths = 0.5 };

    [Theory]
    [InlineData(
        "x (mm),Amplitude (dB),Phase (rad),Start (µs),Duration (ns)\n0,0,0,0,2000\n50,-20,3.141592653589793,1.5,1000"
    )]
    [InlineData("Position [cm];Attenuation [dB];Phase [°];Start [%];Duty cycle [%]\n0;0;0;0;100\n5,0;20;180;75;50")]
    [InlineData("position,amplitude,phase,start,duration\nm,%,deg,ticks,ticks\n0,100,0,0,64\n0.05,10,180,48,32")]
    [InlineData(
        "position\tamplitude\tphase\tstart\tduration\n0 mm\t0 dB\t0°\t0%\t100%\n50 mm\t\u221220 dB\t180°\t75%\t50%"
    )]
    [InlineData("position,amplitude,phase_deg,t_on,t_off\n0,1,0,0,1\n0.5,0.1,180,0.75,1.25")]
    [InlineData(
        "position,amplitude,phase_deg,Switch-on instant (us),Switch-off instant (us)\n0,1,0,0,2\n0.5,0.1,180,1.5,2.5"
    )]
    [InlineData("position,amplitude,phase_deg,start,duration,end\n0,1,0,0,1,1\n0.5,0.1,180,0.75,0.5,0.25")]
    [InlineData(
        "| n | **x/λ** | Weight | Phase (deg) | Start | τ |\n|---|---:|---|---|---|---|\n| 1 | 0 | 1 | 0 | 0 | 1 |\n| 2 | 0.5 | 0.1 | 180 | 0.75 | 0.5 |"
    )]
    [InlineData(
        "\\begin{tabular}{cccccc}\n\\hline\n$n$ & $x_n$ & $A_n$ & Phase ($^\\circ$) & Start & $\\tau_n$ \\\\ \\hline\n1 & 0 & 1 & 0 & 0 & 1 \\\\\n2 & 0.5 & 0.1 & 180 & 0.75 & 0.5 \\\\\n\\end{tabular}"
    )]
    [InlineData(
        "Element no. Position (mm) Static amplitude Phase (deg) Start time Pulse width\n1 0 1 0 0 1\n2 50 0.1 180 0.75 0.5"
    )]
    [InlineData(
        "   position  amplitude  phase_deg  start  duration\n0       0.0        1.0          0   0.00       1.0\n1       0.5        0.1        180   0.75       0.5"
    )]
    [InlineData(
        "Table 3: Optimised values\nElement 1 2\nPosition (λ) 0 0.5\nAmplitude 1 0.1\nPhase (°) 0 180\nStart 0 0.75\nOn-time 1 0.5"
    )]
    [InlineData("position;0;0,5\namplitude;1;0,1\nphase_deg;0;180\nstart;0;0,75\nduration;1;0,5")]
    [InlineData("position,amplitude,phase_deg,start,duration\n-,-,-,-,-\n0,1,0,0,1\n0.5,0.1,180,0.75,0.5")]
    [InlineData("2024-03-01\nposition,amplitude,phase_deg,start,duration\n0,1,0,0,1\n0.5,0.1,180,0.75,0.5")]
    public void UnitsInstantsAndLayoutsGiveTheCleanDesign(string text) =>
        AssertSame(
            "position,amplitude,phase_deg,start,duration\n0,1,0,0,1\n0.5,0.1,180,0.75,0.5",
            Load(text, Physical)
        );

    [Theory]
    [InlineData("duration\n0.1\n0.2\n0.3\n0.4\n0.5")]
    [InlineData("n,duration\n5,0.5\n4,0.4\n3,0.3\n2,0.2\n1,0.1")]
    [InlineData("Element 1 2 3\nτ 0.1 0.2 0.3\n\nElement 4 5\nτ 0.4 0.5")]
    [InlineData("n\t1\t2\t3\nτ\t0,1\t0,2\t0,3\nn\t4\t5\t\u2013\nτ\t0,4\t0,5\t\u2013")]
    [InlineData("n,τ,n,τ\n1,0.1,4,0.4\n2,0.2,5,0.5\n3,0.3,,")]
    public void ASpacingPlacesTheElementsByTheirNumbers(string text) =>
        AssertSame("position,duration\n-1,0.1\n-0.5,0.2\n0,0.3\n0.5,0.4\n1,0.5", Load(text, Spaced));

    [Theory]
    [InlineData(
        "duration,phase_deg\n1,10\n0.5,30",
        HalfOrder.CentreOut,
        4,
        "-0.75,0.5,-30\n-0.25,1,-10\n0.25,1,10\n0.75,0.5,30"
    )]
    [InlineData("duration,phase_deg\n1,0\n0.5,30", HalfOrder.CentreOut, 3, "-0.5,0.5,-30\n0,1,0\n0.5,0.5,30")]
    [InlineData(
        "duration,phase_deg\n0.5,30\n1,10",
        HalfOrder.EdgeIn,
        4,
        "-0.75,0.5,30\n-0.25,1,10\n0.25,1,-10\n0.75,0.5,-30"
    )]
    [InlineData("position,duration\n0.3,1\n1,0.5", HalfOrder.CentreOut, null, "-1,0.5,0\n-0.3,1,0\n0.3,1,0\n1,0.5,0")]
    [InlineData("position,duration\n0,0.5\n0.5,1", HalfOrder.EdgeIn, 4, "0,0.5,0\n0.5,1,0\n1,1,0\n1.5,0.5,0")]
    [InlineData("position,duration\n±0.3,1\n±1,0.5", null, null, "-1,0.5,0\n-0.3,1,0\n0.3,1,0\n1,0.5,0")]
    [InlineData("n,duration\n±1,1\n±2,0.5", null, null, "-0.75,0.5,0\n-0.25,1,0\n0.25,1,0\n0.75,0.5,0")]
    [InlineData("Element\t1, 4\t2, 3\nduration\t0.5\t1", null, null, "-0.75,0.5,0\n-0.25,1,0\n0.25,1,0\n0.75,0.5,0")]
    public void HalfOfASymmetricArrayIsMirrored(string text, HalfOrder? half, int? elements, string rows) =>
        AssertSame(
            "position,duration,phase_deg\n" + rows,
            Load(
                text,
                new()
                {
                    Half = half,
                    Elements = elements,
                    SpacingWavelengths = text.Contains("position") ? null : 0.5,
                }
            )
        );

    [Theory]
    [InlineData("position,t_on,t_off\n0,0,1\n0.5,0.75,0.25", "instants or lengths")]
    [InlineData("x_mm\n0\n50", "--carrier")]
    [InlineData("position,start (ns)\n0,10", "--modulation")]
    [InlineData("position,duration (ticks)\n0,10", "--period-ticks")]
    [InlineData("duration\n1\n1", "--spacing")]
    [InlineData("position,duration (dB)\n0,1", "does not suit it")]
    [InlineData("position,amplitude\n0,0 dB\n1,0.5", "same unit")]
    [InlineData("position,amplitude,attenuation_db\n0,1,0", "both give the amplitude")]
    [InlineData("position,on,off\n0,0.3,0.7\n1,0.4,0.6", "instants or lengths")]
    [InlineData("position,start,end\n0,0.3,0.3", "never on or always on")]
    [InlineData("position,start,duration,end\n0,0.1,0.2,0.6", "not the start plus the duration")]
    [InlineData("position,duration\n0,Infinity", "not a number")]
    [InlineData("position,duration\n1e999,1", "not a number")]
    [InlineData("position,amplitude_db\n0,1e9", "amplitude is")]
    [InlineData("position 0 0.5\nduration 1 1\ncolour 3 4", "\"colour\" is not")]
    [InlineData("colour 3 4\nposition 0 0.5\nduration 1 1", "\"colour\" is not")]
    [InlineData("colour,red,7\nposition,0,0.5\nduration,1,1", "\"colour\" is not")]
    [InlineData("Element 1 2\nPSO 0.4 0.5\nDE 0.3 0.2", "\"PSO\" is not")]
    [InlineData("position 0 0.5 1\nduration 1 1", "as many values")]
    [InlineData("duration 1 1\nduration 0.5 0.5", "stands twice")]
    [InlineData("n,duration\n1,1\n3,1", "jump from 1 to 3")]
    public void AnAmbiguousOrContradictoryFileGetsItsCause(string text, string words) =>
        Assert.Contains(words, Refusal(text, new()));

    [Fact]
    public void AHalfWhosePositionsOverflowIsRefused()
    {
        var options = new DesignReadOptions { Half = HalfOrder.CentreOut, CarrierHz = 3e9 };

        Assert.Contains("line 3", Refusal("x (m)\n1e308\n1.5e308", options));
    }

    [Fact]
    public void OptionsThatContradictTheFileOrTheSpecAreRefused()
    {
        Assert.Contains(
            "half of 4 elements, or of 3",
            Refusal("duration\n1\n1", Spaced with { Half = HalfOrder.CentreOut })
        );
        Assert.Contains(
            "Half of 8 elements is 4 rows",
            Refusal("duration\n1\n1", Spaced with { Half = HalfOrder.CentreOut, Elements = 8 })
        );
        Assert.Contains("Leave out --spacing", Refusal("position\n0\n1", Spaced));
        Assert.Contains("no sheets", Refusal("position\n0", new() { Sheet = "A" }));
        Assert.Contains("--spacing is NaN", Refusal("duration\n1", new() { SpacingWavelengths = double.NaN }));
        Assert.Contains(
            "the spec has 32",
            Refusal(
                "position\n0",
                Physical with
                {
                    Spec = SpecFile.Parse("[array]\nelements = 4\n[switching]\nclock_ticks = 32"),
                }
            )
        );
    }

    [Fact]
    public void ASpecStandsInForTheSpacingAndTheElements()
    {
        var options = new DesignReadOptions { Spec = SpecFile.Parse("[array]\nelements = 3\nspacing = 0.7") };

        AssertSame(
            "position,duration\n-0.7,0.5\n0,1\n0.7,0.5",
            Load("duration\n1\n0.5", options with { Half = HalfOrder.CentreOut })
        );
        Assert.Contains("--half centre-out", Refusal("duration\n1\n0.5", options));
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void MicrosecondsAndDegreesSurviveTheEncoding(string encoding) =>
        AssertSame(
            "position,phase_deg,duration\n0,3,0.5",
            DesignFile.Load(
                Encoding.GetEncoding(encoding).GetBytes("Position;Phase (°);Duration (µs)\r\n0;3;1,0\r\n"),
                "my.csv",
                Physical
            )
        );

    private static Design Load(string text, DesignReadOptions options) =>
        DesignFile.Load(Encoding.UTF8.GetBytes(text), "my.csv", options);

    private static string Refusal(string text, DesignReadOptions options) =>
        Assert.Throws<InputException>(() => Load(text, options)).Message;

    private static void AssertSame(string clean, Design read) =>
        Assert.Equal(Numbers(DesignFile.Parse(clean)), Numbers(read), (a, b) => Math.Abs(a - b) < 1e-12);

    private static double[] Numbers(Design design) =>
        [
            .. design.Elements.SelectMany(e =>
                new[] { e.PositionWavelengths, e.Amplitude, e.PhaseDeg, e.Start, e.Duration }
            ),
        ];
}
