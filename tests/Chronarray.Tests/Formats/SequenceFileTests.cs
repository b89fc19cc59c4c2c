using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Formats;

/// <summary>Sequences in spec files, and pulses and states in design files.</summary>
public sealed class SequenceFileTests
{
    private const string Switching = "[array];elements=8;[switching];";

    [Theory]
    [InlineData("'bipolar'", "[0,180]")]
    [InlineData("'Bipolar-off'", "[0,'off',180,'OFF']")]
    [InlineData("'3_phase'", "[0,120,{phase_deg=240}]")]
    [InlineData("'on_off'", "[0,'off']")]
    public void ANameStandsForItsList(string name, string list) =>
        Assert.Equal(Specs.Of($"{Switching}sequence={list}"), Specs.Of($"{Switching}sequence={name}"));

    [Theory]
    [InlineData("sequence='iq_off';[main];harmonic=-2;angle_deg=10;sll_db=-20;[spurious];level_db=-15")]
    [InlineData("sequence=['off',{phase_deg=45,level_db=-3},190.5];pulses=2")]
    public void ASpecSurvivesItsFile(string keys)
    {
        Spec spec = Specs.Of(Switching + keys);

        Spec again = SpecFile.Parse(SpecFile.ToToml(spec));

        Assert.Equal((spec.Switching, spec.Main, spec.Spurious), (again.Switching, again.Main, again.Spurious));
    }

    [Theory]
    [InlineData("sequence='4_fase'", "4_phase")]
    [InlineData("sequence='33_phase'", "2 to 32")]
    [InlineData("sequence=4", "list of states")]
    [InlineData("sequence=[0,'90']", "State 2")]
    [InlineData("sequence=[0,{phase=90}]", "State 2")]
    [InlineData("sequence=[]", "two different states")]
    [InlineData("sequence=[0,360]", "two different states")]
    [InlineData("sequence=[0,{level_db=3}]", "adds no power")]
    [InlineData("sequence='iq';pulses=5", "40 pulses")]
    [InlineData("pulses=0", "pulses")]
    [InlineData("pulses=2;scheme='none'", "needs switches")]
    [InlineData("pulses=2;thinned=true", "thinned")]
    [InlineData("sequence='4_phase';duration=[0,0.2]", "can't fill one period")]
    [InlineData("pulses=3;duration=[0.4,1]", "can't fill one period")]
    [InlineData("sequence='bipolar';[main];harmonic=1;[carrier];sll_db=-20", "[carrier]")]
    public void AnImpossibleSequenceIsRefusedWithItsCause(string keys, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Specs.Of(Switching + keys)).Message);

    [Fact]
    public void ADesignSurvivesItsFile()
    {
        Design design = SteppedDesigns.Of(Sequences.IQ, elements: 5, aimDeg: 17, share: 0.9);

        Assert.Equal(design.Elements, DesignFile.Parse(DesignFile.ToCsv(design)).Elements);
    }

    [Fact]
    public void ALaterPulseMayBeGivenByItsEnd()
    {
        Design design = DesignFile.Parse(
            "position,start,duration,start_2,end_2,state_deg_2\n0,0.25,0.25,0.75,0.125,180"
        );

        SwitchPulse[] expected = [new(0.25, 0.25, SwitchState.On), new(0.75, 0.375, new SwitchState(180))];
        Assert.Equal(expected, design.Elements[0].Pulses);
    }

    [Theory]
    [InlineData("position,start,duration,start_2,duration_2\n0,0,0.5,0.4,0.2", "overlap")]
    [InlineData("position,start,duration,start_2,duration_2\n0,0.1,0.2,0.8,0.4", "overlap")]
    [InlineData("position,start,duration,duration_2\n0,0,0.5,0.2", "start_2")]
    [InlineData("position,start,duration,start_3,duration_3\n0,0,0.5,0.6,0.2", "start_2")]
    public void PulsesThatNoSwitchCanMakeAreRefused(string csv, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => DesignFile.Parse(csv)).Message);
}
