using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;
using CsCheck;
using static Chronarray.Tests.Formats.Damage;
using Spec = Chronarray.Synthesis.Spec;

namespace Chronarray.Tests.Formats;

public class RoundTripTests
{
    [Fact]
    public void DesignsRoundTripExactly()
    {
        Gen<Element> elements = Gen.Select(
            Gen.Double[-2e4, 2e4],
            Gen.Double[0, 1e6],
            Gen.Double[-720, 720],
            Gen.Double[-1, 1],
            Gen.Double[0, 1],
            Gen.Int[1, 8],
            (x, amplitude, phase, start, duration, port) =>
                new Element
                {
                    PositionWavelengths = x,
                    Amplitude = amplitude,
                    PhaseDeg = phase,
                    Start = start,
                    Duration = duration,
                    Subarray = port,
                }
        );

        Assert.All(Draw(elements.Array[1, 12].Select(array => new Design(array)), 300), design =>
            Assert.Equal(design.Elements, DesignFile.Parse(DesignFile.ToCsv(design)).Elements)
        );
    }

    [Fact]
    public void SpecsRoundTripExactly()
    {
        Gen<string> titles = AnyOf(
            "a",
            "É",
            "\"",
            "'",
            "\\",
            "\n",
            "\r",
            "\t",
            "\u001B",
            "\u007F",
            "#",
            "[",
            "\u2212",
            "📡"
        )
            .Array[0, 12]
            .Select(parts => string.Concat(parts));
        Gen<BeamSpec> beams = Gen.Select(
            Gen.Int[-9, 9],
            Gen.Double[-90, 90],
            Gen.Double[1e-9, 180].Nullable(),
            Gen.Double[-200, 0].Nullable(),
            (harmonic, angle, width, level) =>
                new BeamSpec
                {
                    Harmonic = harmonic,
                    AngleDeg = angle,
                    FnbwDeg = width,
                    LevelDb = level,
                }
        );
        Spec full = SpecFile.Read(Path.Combine(AppContext.BaseDirectory, "Formats", "Version1", "spec.toml"));
        Gen<Spec> specs = Gen.Select(
            titles,
            beams.Array[0, 3],
            Gen.Double[1e-7, 2],
            Gen.Bool,
            (title, chosen, spacing, plain) =>
                full with
                {
                    Title = title,
                    Beams = chosen,
                    Array = plain
                        ? full.Array
                        : full.Array with
                        {
                            GapsWavelengths = null,
                            SpacingWavelengths = Interval.Exactly(spacing),
                        },
                }
        );

        Assert.All(Draw(specs, 300), spec =>
        {
            Spec read = SpecFile.Parse(SpecFile.ToToml(spec));
            Assert.Equal(
                (spec.Title, spec.Array, spec.Switching, spec.Carrier),
                (read.Title, read.Array, read.Switching, read.Carrier)
            );
            Assert.Equal<object>(
                [.. spec.Beams, .. spec.Sidebands, .. spec.Nulls, .. spec.Goal],
                [.. read.Beams, .. read.Sidebands, .. read.Nulls, .. read.Goal]
            );
        });
    }
}
