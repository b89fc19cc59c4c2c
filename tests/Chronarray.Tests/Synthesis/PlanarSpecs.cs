using static System.FormattableString;

namespace Chronarray.Tests.Synthesis;

/// <summary>Specs of planar arrays, in the short form of <see cref="Specs.Of"/>.</summary>
public static class PlanarSpecs
{
    private const string Panel = "[array];layout='grid';elements=[5,4];max_drr=2";
    private const string Ring = "[array];layout='ring';elements=11;view='horizon';max_drr=2";
    private const string Sidebands = ";[[sideband]];harmonic=2;through=3;level_db=-20";
    private const string Patch = ";[[null]];angle_deg=55;phi_deg=200;width_deg=12;level_db=-40";
    private const string Sector = ";[[null]];from_deg=170;to_deg=200;level_db=-30";

    /// <summary>Between them they use each kind of limit and goal on the disc.</summary>
    public static TheoryData<string> OnTheDisc =>
        [
            Panel + ";[carrier];mainlobe_deg=[55,70];sll_db=-20" + Sidebands + Patch,
            Panel
                + ";[carrier];angle_deg=40;phi_deg=30;fnbw_deg=60;hpbw_deg=27;sll_db=-20;[[beam]];harmonic=-1;angle_deg=20;phi_deg=100;sll_db=-12;level_db=-9",
            "[array];layout='ring';elements=[1,6,11];radius=[0,0.5,1];free_phases=true;[switching];max_loss_percent=9;[carrier];angle_deg=25;sll_db=-18;array_gain_db=8"
                + Sidebands
                + ";[element];pattern='cosine';exponent=1.5",
            "[array];layout='triangular';elements=[5,4];subarrays=2;[carrier];subarray=1;angle_deg=10;mainlobe_deg=60;sll_db=-9;[[beam]];harmonic=0;subarray=2;angle_deg=20;phi_deg=90;mainlobe_deg=60;sll_db=-9",
            Panel
                + ";symmetric=true;[carrier];sll_db=-16;[[goal.term]];figure='hpbw_deg';[[goal.term]];figure='fnbw_deg';[[goal.term]];figure='directivity_dbi'",
            Panel
                + ";[switching];sequence='4_phase_off';[main];harmonic=1;angle_deg=25;phi_deg=-60;mainlobe_deg=70;sll_db=-15;[spurious];level_db=-12",
        ];

    public static TheoryData<string> RoundTheHorizon =>
        [
            Ring + ";[carrier];angle_deg=160;fnbw_deg=70;hpbw_deg=30;sll_db=-12" + Sidebands,
            Ring
                + ";free_phases=true;facing='outwards';[element];pattern='cosine';exponent=2;[switching];max_loss_percent=9;[carrier];angle_deg=20;mainlobe_deg=90;sll_db=-15"
                + Sector,
            Ring
                + ";[element];pattern='parallel_dipole';[carrier];angle_deg=-100;sll_db=-9;[[beam]];harmonic=1;angle_deg=300;hpbw_deg=35;level_db=-9"
                + Sector,
        ];

    /// <summary>A random spec on the disc that <see cref="DenseDiscMeasurement"/> can measure.</summary>
    public static string Random(int seed)
    {
        var random = new Random(seed);
        string points = string.Join(
            ',',
            Enumerable
                .Range(0, 16)
                .Select(n => Invariant($"[{(n % 4 * 0.6) + Between(0, 0.3)},{(n / 4 * 0.6) + Between(0, 0.3)}]"))
        );
        string layout = (seed % 4) switch
        {
            0 => Invariant(
                $"layout='grid';elements=[{random.Next(4, 8)},{random.Next(3, 7)}];spacing={Between(0.4, 0.6)}"
            ),
            1 => $"layout='triangular';elements=[{random.Next(4, 7)},{random.Next(4, 7)}]",
            2 => "layout='ring';elements=[1,6,12];radius=[0,0.5,1]",
            _ => $"positions=[{points}]",
        };
        return Invariant(
                $"[array];{layout};max_drr={random.Next(1, 4)};free_phases={(random.Next(3) == 0 ? "true" : "false")}"
            )
            + Sometimes(Invariant($";[element];pattern='cosine';exponent={Between(0.5, 2)}"))
            + ";[carrier]"
            + Beam()
            + Sometimes(";[[beam]];harmonic=1" + Beam())
            + Invariant($";[[sideband]];harmonic=2;through={random.Next(2, 4)};level_db={Between(-30, -15)}")
            + Sometimes(
                Invariant(
                    $";[[null]];angle_deg={Between(50, 85)};phi_deg={Between(0, 360)};width_deg={Between(1, 20)};level_db={Between(-70, -35)}"
                )
            )
            + Sometimes(";[goal];maximize='margin_db'");

        double Between(double least, double most) => Math.Round(least + ((most - least) * random.NextDouble()), 2);

        string Sometimes(string keys) => random.Next(2) == 0 ? keys : "";

        string Beam() =>
            Invariant(
                $";angle_deg={Between(0, 45)};phi_deg={Between(-180, 180)};sll_db={Between(-25, -10)};array_gain_db={Between(-6, 3)}"
            ) + Sometimes(Invariant($";mainlobe_deg={Between(55, 80)}"));
    }
}
