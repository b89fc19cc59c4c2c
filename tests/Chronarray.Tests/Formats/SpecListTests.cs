using System.Text;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Cli;

namespace Chronarray.Tests.Formats;

/// <summary>A spec's lists, read from files.</summary>
public sealed class SpecListTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("0.5\n1\n0.25\n")]
    [InlineData("0.5, 1, 0.25")]
    [InlineData("0,5;1;0,25")]
    [InlineData("0.5,\r1,\r0.25,\r")]
    [InlineData("0,5\r\n1\r\n\r\n0,25\r\n")]
    [InlineData("Feed network\n\nElement;Amplitude\n1;0,5\n2;1\n3;0,25\n")]
    [InlineData("position,amplitude,duration\n0,0.5,1\n0.5,1,1\n1,0.25,1\n")]
    public void AListReadsTheSameHoweverItIsSaved(string text)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            _folder.Write("feed.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);

            Assert.Equal([0.5, 1, 0.25], Read("amplitudes='feed.csv'").Array.Amplitudes);
        }
    }

    [Fact]
    public void OneFileGivesSeveralListsInItsOwnUnits()
    {
        _folder.Write("array.csv", "x (mm),amplitude (dB),phase (rad)\n0,-20,0\n15,0,1\n33,-20,0\n");
        ArraySpec array = Read(
            "positions='array.csv'\namplitudes='array.csv'\nphases_deg='array.csv'\n[frequency]\ncarrier_hz=9993081933.3"
        ).Array;

        Assert.Equal([0, 0.5, 1.1], array.PositionsWavelengths!.Select(x => Math.Round(x, 6)));
        Assert.Equal([0.1, 1, 0.1], array.Amplitudes!.Select(a => Math.Round(a, 6)));
        Assert.Equal(180 / Math.PI, array.PhasesDeg![1], 1e-9);
    }

    [Theory]
    [InlineData("amplitudes='a.csv'", "position\n0\n1\n2\n", "There is no amplitude column")]
    [InlineData("amplitudes='a.csv'", "1\n1\n", "has 2 values")]
    [InlineData("amplitudes='b.csv'", "1\n1\n1\n", "b.csv")]
    [InlineData("positions='a.csv'\namplitudes=[1,2,3]", "position\n0\n2\n1\n", "rising position")]
    public void AFaultNamesItsCause(string keys, string file, string message)
    {
        _folder.Write("a.csv", file);

        Assert.Contains(message, Assert.Throws<InputException>(() => Read(keys)).Message);
    }

    [Fact]
    public void EmbeddedPhasesAreReferredToUnevenPositions()
    {
        double[] positions = [0, 0.4, 1.1];
        IEnumerable<string> rows =
            from n in Enumerable.Range(0, 3)
            from step in Enumerable.Range(-18, 37)
            select FormattableString.Invariant(
                $"{n + 1},{5 * step},1,{360 * positions[n] * double.SinPi(step / 36.0)}"
            );
        _folder.Write("e.csv", "element,angle_deg,magnitude,phase_deg\n" + string.Join('\n', rows));
        Spec spec = Read("positions=[0,0.4,1.1]\n[element]\nfile='e.csv'\nphase_reference='first'");

        Assert.All(spec.Hardware.Pattern.Fields.SelectMany(fields => fields), field =>
            Assert.Equal(0, field.Phase, 1e-6)
        );
    }

    [Fact]
    public void AResultOpensWithoutTheFiles()
    {
        _folder.Write("dead.txt", "2\n");
        _folder.Write("feed.csv", "0.5\n1\n0.25\n");
        Read("amplitudes='feed.csv'\nfailed='dead.txt'");
        Assert.Equal(0, _folder.Run("synthesize s.toml --out run --evaluations 500").Status);
        File.Delete(_folder.PathOf("dead.txt"));
        File.Delete(_folder.PathOf("feed.csv"));

        Spec stored = StoredResult.Parse(_folder.Read("run/result.json"), "result.json").Spec;
        Assert.Equal([0.5, 1, 0.25], stored.Array.Amplitudes);
        Assert.Equal([2], stored.Array.Failed);
    }

    private Spec Read(string keys) => SpecFile.Read(_folder.Write("s.toml", $"[array]\nelements=3\n{keys}\n"));
}
