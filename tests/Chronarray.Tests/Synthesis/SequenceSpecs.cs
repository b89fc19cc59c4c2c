namespace Chronarray.Tests.Synthesis;

/// <summary>Specs with sequences or a main beam off the carrier, for the checks of the searches' evaluators.</summary>
public static class SequenceSpecs
{
    private const string Main = ";[main];harmonic=1;angle_deg=20;mainlobe_deg=30;sll_db=-20;array_gain_db=5";
    private const string Spurious = ";[spurious];level_db=-20";
    private const string FourPhases =
        "[array];elements=9;[switching];sequence='4_phase';max_loss_percent=5" + Main + Spurious;
    private const string Carrier = ";[carrier];fnbw_deg=30;sll_db=-20;[[sideband]];harmonic=1;through=3;level_db=-25";

    public static TheoryData<string> Cases =>
        [
            "[array];elements=10;[switching];sequence='4_phase_off'" + Main + Spurious,
            "[array];elements=9;max_drr=3;[switching];sequence='iq';max_loss_percent=5" + Main + Spurious,
            "[array];elements=10;[switching];pulses=3;max_loss_percent=5" + Carrier,
            "[array];elements=9;symmetric=true;[switching];pulses=2;wrap=false;duration=[0.05,0.45]" + Carrier,
            "[array];elements=6;[switching];pulses=2;durations=[0.3,0.5,0.6,0.6,0.5,0.3]" + Carrier,
            "[array];elements=10;[switching];max_loss_percent=5" + Main,
            "[array];elements=9;gaps=[0.4,0.8];free_phases=true;[switching];sequence='3_phase_off';max_loss_percent=5"
                + Main
                + Spurious
                + "|ramps",
            FourPhases + "|cosine",
            "[array];elements=9;failed=[3];[switching];sequence='bipolar_off';max_loss_percent=5;"
                + "[main];harmonic=-1;angle_deg=15;mainlobe_deg=30;sll_db=-15;"
                + "[[beam]];harmonic=1;angle_deg=-15;mainlobe_deg=30;level_db=-1"
                + Spurious
                + "|leaky",
            "[array];elements=10;[switching];sequence=[0,{phase_deg=120,level_db=-2},'off',240]"
                + Main
                + ";[[goal.term]];figure='spurious_db';[[goal.term]];figure='directivity_dbi';"
                + "[[goal.term]];figure='sideband_loss_percent'",
        ];

    public static TheoryData<string> Embedded => [FourPhases + "|embedded"];
}
