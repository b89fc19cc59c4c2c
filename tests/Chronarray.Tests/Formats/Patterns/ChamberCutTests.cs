using Chronarray.Antennas;
using static System.FormattableString;
using static Chronarray.Tests.Formats.Patterns.SolverFiles;

namespace Chronarray.Tests.Formats.Patterns;

public sealed class ChamberCutTests
{
    private const string German =
        "Messwert;Einheit Messwert;Position Drehscheibe;Position "
        + "Positionierer;Polarisation;Messfrequenz;Einheit Messfrequenz";

    public static TheoryData<string, string?, double?> Cuts =>
        new()
        {
            { Turn("Angle (deg),S21 (dB)", deg => $"{deg},{Db(deg) - 44}"), null, null },
            { Turn("angle_deg,attenuation_db", deg => $"{deg},{-Db(deg)}"), null, null },
            { Turn("Angle (deg),Gain (dBd)", deg => $"{deg},{Db(deg) + 4}"), null, 6.15 },
            { Turn("Угол (град);Уровень (дБ)", deg => $"{deg};{Db(deg)}"), null, null },
            {
                Turn("Phi[deg],Theta[deg],abs(GainTotal)", deg => $"0,{deg},{4 * Math.Pow(10, Db(deg) / 10)}"),
                null,
                6.0206
            },
            {
                Turn("\"Theta [deg]\",\"dB10normalize(DirTotal) [] - Freq='2.4GHz' Phi='90deg'\"", deg =>
                    $"{deg},{Db(deg)}"
                ),
                null,
                null
            },
            {
                Turn(German, deg =>
                    $"{Db(deg) - 70};dBm;{deg};90;PV;2.45;GHz\n{Db(deg) - 54};dBm;{deg};90;PH;2.45;GHz"
                ),
                null,
                null
            },
            { Turn("Einheit Pegel;角度（度）;Pegel", deg => $"dBi;{deg};{Db(deg)}"), null, 0 },
            { Turn("Kulma;Huomautus;Taso", deg => $"{deg};ok;{-Db(deg)}"), "angle_deg,skip,loss_db", null },
            { Turn("", deg => $"{Db(deg)} {deg}"), "gain_dbi,angle_deg", 0 },
            { Msi(), null, 8.15 },
        };

    [Theory]
    [MemberData(nameof(Cuts))]
    public void EveryFormOfACutGivesItsShapeAndOnlyATrueGain(string text, string? columns, double? gainDbi)
    {
        ElementPattern pattern = Load(text, new() { Columns = columns?.Split(',') });

        AssertShape(pattern);
        Assert.Equal(gainDbi, pattern.GainDbi);
    }

    [Fact]
    public void AChambersTableIsNarrowedToOneFrequencyPolarisationAndCut()
    {
        string text = Turn(German, deg => $"""
                0;dBm;{deg};90;PH;2450;MHz
                {Db(deg) - 9};dBm;{deg};90;PV;2450;MHz
                0;dBm;{deg};60;PV;2450;MHz
                0;dBm;{deg};90;PV;5800;MHz
                """);

        AssertShape(
            Load(
                text,
                new()
                {
                    CarrierHz = 2.44e9,
                    Polarization = "pv",
                    CutDeg = 90,
                }
            )
        );
        Assert.Contains("Set cut_deg", Refusal(text, new() { CarrierHz = 2.44e9, Polarization = "PV" }));
        Assert.Contains("\"PH\", \"PV\"", Refusal(text, new() { Polarization = "x" }));
    }

    [Fact]
    public void ATurntablesUnevenAndRepeatedReadingsAreAveraged()
    {
        var random = new Random(3);
        IEnumerable<double> anglesDeg = Enumerable
            .Range(0, 6000)
            .Select(_ => Math.Round((360 * random.NextDouble()) - 0.1, 1))
            .Order();
        string text = string.Join(
            '\n',
            anglesDeg
                .Select(deg => Invariant($"{deg},{Db(deg) + (0.2 * (random.NextDouble() - 0.5))}"))
                .Prepend("angle_deg,power_dbm")
        );

        (ElementPattern pattern, string notes) = LoadWithNotes(text);

        AssertShape(pattern, 0.01);
        Assert.Equal(360, pattern.AnglesDeg.Count, 1.0);
        Assert.Contains("averaged over each degree", notes);
    }

    [Fact]
    public void TwoCutsWithoutALabelAreNotAveraged()
    {
        Assert.Contains(
            "stands twice",
            Refusal(Turn("angle_deg,gain_db", deg => $"{deg},{Db(deg)}\n{deg},{Db(deg) - 2}"))
        );
        Assert.Contains(
            "stands twice",
            Refusal(Turn("angle_deg,gain_db", deg => $"{deg},{Db(deg)}") + Turn("", deg => $"{deg},{Db(deg)}"))
        );
    }

    [Theory]
    [InlineData(180)]
    [InlineData(90)]
    [InlineData(250)]
    public void ABeamAwayFromZeroIsRefusedWithAdviceThatReadsItRight(int beamDeg)
    {
        string text = Turn("angle_deg,gain_db", deg => $"{deg},{-20 * (1 - Cos(deg - beamDeg))}");

        Assert.Contains($"set broadside = {beamDeg}.", Refusal(text));
        ElementPattern pattern = Load(text, new() { Broadside = $"{beamDeg}" });
        Assert.All(pattern.AnglesDeg.Zip(pattern.Fields[0]), at =>
            Assert.Equal(-20 * (1 - Cos(at.First)), Units.Db(at.Second.Real, 1), 1e-9)
        );
    }

    [Fact]
    public void LossesGivenAsGainsAreRefusedAndNotTakenForABeamBehind()
    {
        string text = Turn("angle_deg,gain_db", deg => $"{deg},{-Db(deg)}");

        Assert.Matches("weakest at broadside.*loss_db", Refusal(text));
        Assert.DoesNotContain("faces its beam", Refusal(text));
        Assert.Contains("weakest at broadside", LoadWithNotes(text, new() { Broadside = "0" }).Notes);
    }

    [Fact]
    public void AnMsiFileGivesItsVerticalCutToAColumn()
    {
        ElementPattern pattern = Load(Msi(), new() { Axis = "+z" });

        // The format's angles grow downwards, so a tilt of 10° is towards −z.
        Assert.Equal(-10, pattern.AnglesDeg[pattern.Fields[0].Index().MaxBy(at => at.Item.Real).Index]);
    }

    [Fact]
    public void APhaseJumpAtBroadsideIsUndoneAndAnyOtherIsRefused()
    {
        (ElementPattern joined, string notes) = LoadWithNotes(Embedded(flippedBelowDeg: 0));

        Assert.Equal(Load(Embedded(flippedBelowDeg: -100)), joined);
        Assert.Contains("jumps by 180° at broadside", notes);
        Assert.Contains("jumps by 180° between 20 and 30 degrees", Refusal(Embedded(flippedBelowDeg: 30)));

        static string Embedded(int flippedBelowDeg) =>
            string.Join(
                '\n',
                Enumerable
                    .Range(-9, 19)
                    .Select(k => 10 * k)
                    .Select(deg => (Deg: deg, Field: Units.Ratio(Db(deg)) * (deg < flippedBelowDeg ? -1 : 1)))
                    .Select(at => Invariant($"{at.Deg},{at.Field},0,0,{at.Field}"))
                    .Prepend("angle_deg,re_1,im_1,re_2,im_2")
            );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task ADamagedCutIsReadOrRefused(bool isMsi) =>
        Damage.AssertReadOrRefused(
            Damage.Copies(
                isMsi ? Msi() : Turn(German, deg => $"{Db(deg):F2};dBm;{deg};90;PH;2.45;GHz"),
                5 * SolverFileTests.DamagedCopies
            ),
            SolverFileTests.AssertFinite,
            "file"
        );

    /// <summary>Its peak of 0 dB is at 0°, and it is not symmetric, so that a mirrored reading shows.</summary>
    private static double Db(double deg) => -(1 - Cos(deg)) * (12 + (4 * Sin(deg)));

    private static string Turn(string header, Func<int, FormattableString> row) =>
        $"{header}\n{string.Concat(Enumerable.Range(0, 36).Select(k => Invariant(row(10 * k)) + "\n"))}";

    private static string Msi() =>
        Turn("NAME Mine\nFREQUENCY 2400\nGAIN 6\nHORIZONTAL 36", deg => $"{deg}\t{-Db(deg)}")
        + Turn("VERTICAL 36", deg => $"{deg}\t{-Db(deg - 10)}");

    private static void AssertShape(ElementPattern pattern, double within = 1e-9) =>
        Assert.All(pattern.AnglesDeg.Zip(pattern.Fields[0]), at =>
            Assert.Equal(Units.Ratio(Db(at.First)), at.Second.Real * pattern.Scale, within)
        );
}
