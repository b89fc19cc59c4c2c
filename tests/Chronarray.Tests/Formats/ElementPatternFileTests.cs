using System.Numerics;
using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;
using static System.FormattableString;

namespace Chronarray.Tests.Formats;

public class ElementPatternFileTests
{
    private const double Spacing = 0.6;

    private static readonly int[] Angles = [.. Enumerable.Range(-9, 19).Select(k => 10 * k)];

    public static TheoryData<string> OnePatternForAll =>
        [
            Rows("angle_deg,gain_db", deg => Invariant($"{deg},{Db(deg)}")),
            Rows("Patch, E-plane\n\nTheta (°);Realized gain (dBi)", deg =>
                Invariant($"{-deg};{Db(-deg)}").Replace('.', ',').Replace('-', '\u2212')
            ),
            Rows("\"Freq [GHz]\",\"Phi [deg]\",\"Theta [deg]\",\"dB(GainTotal) []\"", deg =>
                Invariant($"2.4,0,{deg},{Db(deg)}")
            ),
            Rows("angle_rad\tpower_linear", deg => Invariant($"{deg * Math.PI / 180}\t{Field(deg) * Field(deg)}")),
            Rows("angle_from_axis_deg magnitude phase", deg => Invariant($"{90 - deg} {Field(deg)} 1")),
            Rows("angle,re,im", deg => Invariant($"{(deg + 360) % 360},{0.6 * Field(deg)},{-0.8 * Field(deg)}")),
            "Angle,"
                + string.Join(',', Angles.Select(deg => Invariant($"{deg}")))
                + "\nGain (dB),"
                + string.Join(',', Angles.Select(deg => Invariant($"{Db(deg)}"))),
        ];

    [Theory]
    [MemberData(nameof(OnePatternForAll))]
    public void OnePatternReadsTheSameInEveryForm(string text)
    {
        ElementPattern pattern = Load(text);

        Assert.Equal(ElementKind.Measured, pattern.Kind);
        Assert.Equal(Angles.Select(deg => (double)deg), pattern.AnglesDeg);
        Assert.Equal(Angles.Select(Field), pattern.Fields[0].Select(field => field.Real), (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
    }

    [Fact]
    public void HalfOfACutIsMirrored() =>
        Assert.Equal(
            [0.1, 0.5, 0.8, 1, 0.8, 0.5, 0.1],
            Load("angle,magnitude\n0,1\n30,0.8\n60,0.5\n90,0.1").Fields[0].Select(field => field.Real)
        );

    [Theory]
    [InlineData(PatternPhase.Element, false)]
    [InlineData(PatternPhase.First, true)]
    [InlineData(PatternPhase.Centre, false)]
    public void EmbeddedPhasesAreReferredToEachElement(PatternPhase phase, bool wide)
    {
        ElementPattern pattern = Load(Embedded(phase, wide), phase, Spacing);

        Assert.Equal(ElementKind.Embedded, pattern.Kind);
        Assert.Equal(
            Enumerable.Range(0, 3).SelectMany(n => Angles.Select(deg => Own(n, deg))),
            pattern.Fields.SelectMany(own => own),
            (a, b) => (a - b).Magnitude < 1e-12
        );
    }

    [Fact]
    public void AWrongPhaseReferenceIsNoticed()
    {
        Assert.Contains(
            "as if referred to one point",
            Refusal(Embedded(PatternPhase.First, wide: false), PatternPhase.Element, Spacing)
        );
        Assert.Contains(
            "do not change from element to element",
            Refusal(Embedded(PatternPhase.Element, wide: false), PatternPhase.First, Spacing)
        );
        Assert.Contains("need a fixed spacing", Refusal(Embedded(PatternPhase.First, wide: false), PatternPhase.First));
    }

    [Theory]
    [InlineData("angle,gain\n-90,0\n90,1", "dB, a power ratio or a field ratio")]
    [InlineData("angle,gain_db,cross_pol\n-90,0,1\n90,1,2", "\"cross_pol\" is not a column")]
    [InlineData("angle,magnitude\n0,0\n90,1\n180,0", "measured from the array's axis")]
    [InlineData("angle,magnitude\n-1.57,0\n1.57,1", "radians")]
    [InlineData("angle,magnitude\n-30,1\n0,1\n30,1", "does not cover")]
    [InlineData("angle,magnitude\n-90,1\n0,1\n0,2\n90,1", "line 4: The angle 0 stands twice")]
    [InlineData("angle,magnitude\n-90,NaN\n90,1", "not a number")]
    [InlineData("angle,magnitude\n-90,-3\n90,1", "name it gain_db")]
    [InlineData("azimuth,elevation,gain_db\n-90,0,1\n90,10,1", "Set cut_deg")]
    [InlineData("freq,angle,gain_db\n1,-90,1\n2,90,1", "several frequencies")]
    [InlineData("element,angle,gain_db\n1,-90,1\n1,90,1\n2,-90,1\n2,90,1", "one level and phase_deg")]
    [InlineData("element,angle,re,im\n1,-90,1,0\n1,90,1,0\n3,-90,1,0\n3,90,1,0", "only 2 have a pattern")]
    [InlineData("element,angle,re,im\n1,-90,1,0\n1,90,1,0\n2,-90,1,0\n2,80,1,0", "not those of the first")]
    public void AnAmbiguousPatternGetsItsCause(string text, string words) => Assert.Contains(words, Refusal(text));

    /// <summary>Three elements' patterns, as a solver that refers phases to that point would give them.</summary>
    internal static string Embedded(PatternPhase phase, bool wide)
    {
        return wide
            ? Rows("angle_deg,re_1,im_1,re_2,im_2,Re (element 3),Im (element 3)", deg =>
                Invariant($"{deg}")
                + string.Concat(
                    Enumerable.Range(0, 3).Select(n => Invariant($",{Seen(n, deg).Real},{Seen(n, deg).Imaginary}"))
                )
            )
            : Rows("element,angle_deg,gain_db,phase_deg", deg =>
                string.Join(
                    '\n',
                    Enumerable
                        .Range(0, 3)
                        .Select(n =>
                            Invariant(
                                $"{n + 1},{deg},{20 * Math.Log10(Seen(n, deg).Magnitude)},{Seen(n, deg).Phase * 180 / Math.PI}"
                            )
                        )
                )
            );

        Complex Seen(int n, int deg) =>
            Own(n, deg)
            * Complex.FromPolarCoordinates(
                1,
                2
                    * Math.PI
                    * Spacing
                    * Math.Sin(deg * Math.PI / 180)
                    * phase switch
                    {
                        PatternPhase.First => n,
                        PatternPhase.Centre => n - 1,
                        _ => 0,
                    }
            );
    }

    private static double Field(int deg) => 1.1 - (Math.Abs(deg - 10) / 100.0);

    private static double Db(int deg) => 20 * Math.Log10(Field(deg));

    private static Complex Own(int n, int deg) =>
        Complex.FromPolarCoordinates(Field(deg) + (0.05 * n), 0.002 * n * deg);

    private static string Rows(string header, Func<int, string> row) =>
        string.Join('\n', Angles.Select(row).Prepend(header));

    private static ElementPattern Load(
        string text,
        PatternPhase phase = PatternPhase.Element,
        double? spacing = null
    ) => ElementPatternFile.Load(Encoding.UTF8.GetBytes(text), "my.csv", phase, spacing);

    private static string Refusal(string text, PatternPhase phase = PatternPhase.Element, double? spacing = null) =>
        Assert.Throws<InputException>(() => Load(text, phase, spacing)).Message;
}
