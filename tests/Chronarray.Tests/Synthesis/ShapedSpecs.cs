using static System.FormattableString;

namespace Chronarray.Tests.Synthesis;

/// <summary>Specs with shaped beams, in the short form of <see cref="Specs.Of"/>.</summary>
public static class ShapedSpecs
{
    private const string Line = "[array];elements=14;free_phases=true;max_drr=2";
    private const string Panel = "[array];layout='grid';elements=[6,5];free_phases=true;max_drr=2";
    private const string Sidebands = ";[[sideband]];harmonic=2;level_db=-15";

    public static TheoryData<string> AlongAnAxis =>
        [
            Line
                + ";[carrier];shape='flat';from_deg=-20;to_deg=15;ripple_db=1;transition_deg=12;sll_db=-20;array_gain_db=2"
                + Sidebands,
            Line
                + ";gaps=[0.45,0.6];[carrier];shape='cosecant';from_deg=10;to_deg=45;ripple_db=2;transition_deg=12;sll_db=-20;[goal];minimize='ripple_db'",
            "[array];elements=14;[carrier];angle_deg=-10;mainlobe_deg=28;sll_db=-18;[[beam]];harmonic=1;shape=[[10,0],[22,-1],[40,-5]];ripple_db=1;transition_deg=12;level_db=-14",
            "[array];elements=14;[carrier];mainlobe_deg=28;sll_db=-18;[[beam]];harmonic=1;shape='difference';angle_deg=8;mainlobe_deg=40;sll_db=-15;depth_db=-30;level_db=-10;array_gain_db=-5",
            Line + ";[carrier];shape='difference';mainlobe_deg=40;sll_db=-15" + Sidebands,
            "[array];layout='ring';elements=16;view='horizon';free_phases=true;[carrier];shape='flat';from_deg=150;to_deg=215;ripple_db=2;transition_deg=25;sll_db=-8"
                + Sidebands,
        ];

    public static TheoryData<string> OnTheDisc =>
        [
            Panel
                + ";[carrier];shape='flat';angle_deg=10;phi_deg=40;width_deg=[36,30];ripple_db=2;transition_deg=25;sll_db=-15"
                + Sidebands,
            Panel
                + ";[carrier];mainlobe_deg=60;sll_db=-15;[[beam]];harmonic=1;shape='difference';axis='y';mainlobe_deg=[60,90];sll_db=-12;depth_db=-30;level_db=-12",
        ];

    /// <summary>A random spec of a line that <see cref="DenseMeasurement"/> can measure.</summary>
    public static string Random(int seed)
    {
        var random = new Random(seed);
        double from = Between(4, 20);
        double to = from + Between(15, 40);
        string sector = Invariant(
            $";from_deg={from};to_deg={to};ripple_db={Between(0.3, 3)};transition_deg={Between(8, 16)}"
        );
        string shape = (seed % 4) switch
        {
            0 => "'flat'" + sector,
            1 => "'cosecant'" + sector,
            2 => Invariant($"[[{from},0],[{Between(from + 1, to - 1)},{Between(-4, 2)}],[{to},{Between(-8, 0)}]]")
                + sector,
            _ => Invariant(
                $"'difference';angle_deg={Between(-25, 25)};mainlobe_deg={Between(30, 50)};depth_db={Between(-60, -25)}"
            ),
        };
        string table =
            random.Next(2) == 0 ? "[carrier]" : "[carrier];mainlobe_deg=30;sll_db=-15;[[beam]];harmonic=1;level_db=-16";
        return Invariant($"[array];elements={random.Next(12, 22)};free_phases=true;max_drr={random.Next(1, 5)}")
            + (random.Next(3) == 0 ? ";[element];pattern='cosine';exponent=1" : "")
            + Invariant($";{table};shape={shape};sll_db={Between(-28, -14)};array_gain_db={Between(-12, -4)}")
            + Sidebands
            + (random.Next(2) == 0 ? ";[goal];maximize='margin_db'" : "");

        double Between(double least, double most) => Math.Round(least + ((most - least) * random.NextDouble()), 2);
    }
}
