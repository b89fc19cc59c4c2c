using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Formats;

public class SpecHardwareTests
{
    private const string Bare = "[array]\nelements = 2\n",
        WithFrequencies = "[frequency]\ncarrier_ghz = 10\nmodulation_mhz = 2\n" + Bare;

    [Fact]
    public void PhysicalUnitsBecomeWavelengthsAndFractions()
    {
        Spec spec = SpecFile.Parse(
            WithFrequencies
                + "gaps_mm = [14.9896229, 29.9792458]\n[switching]\nduration_ns = [50, 500]\nclock_mhz = 100\nmin_pulse_ns = 20\nmin_gap_ns = 30\nrise_ns = 5\nfall_ns = 10"
        );

        Assert.Equal(new Interval(0.5, 1), spec.Array.GapsWavelengths);
        Assert.Equal(
            new SwitchingSpec
            {
                Duration = new(0.1, 1),
                ClockTicks = 50,
                MinPulse = 0.04,
                MinGap = 0.06,
            },
            spec.Switching
        );
        Assert.Equal(
            new Hardware
            {
                CarrierHz = 1e10,
                ModulationHz = 2e6,
                Switch = new() { Rise = 0.01, Fall = 0.02 },
            },
            spec.Hardware
        );
    }

    [Theory]
    [InlineData(Bare + "spacing_mm = 15", 3, "spacing_mm needs the carrier frequency")]
    [InlineData(Bare + "[switching]\nrise_ns = 5", 4, "rise_ns needs the modulation frequency")]
    [InlineData(Bare + "[switching]\nclock_mhz = 5", 4, "clock_mhz needs the modulation frequency")]
    [InlineData(
        Bare + "[frequency]\ncarrier_ghz = 1\ncarrier_mhz = 1000",
        5,
        "carrier_ghz on line 4 and carrier_mhz are both given"
    )]
    [InlineData(Bare + "[frequency]\ncarrier_ghz = nan", 4, "carrier_ghz is NaN")]
    [InlineData(Bare + "[frequency]\ncarrier_ghz = 1e10", 4, "carrier_ghz is 10000000000, so")]
    [InlineData(
        Bare + "[frequency]\ncarrier_mhz = 10\nmodulation_ghz = 1",
        5,
        "modulation_ghz is 1, so modulation_hz is not below"
    )]
    [InlineData(Bare + "carrier_ghz = 10", 3, "belongs under [frequency]")]
    [InlineData(
        WithFrequencies + "spacing_mm = 15\nspacing = 0.5",
        7,
        "spacing_mm on line 6 and spacing are both given"
    )]
    [InlineData(WithFrequencies + "spacing = 0.5\ngaps_mm = [9, 20]", 7, "spacing and gaps_mm are both given")]
    [InlineData(WithFrequencies + "gaps_mm = [20, 9]", 6, "Write [9, 20]")]
    [InlineData(WithFrequencies + "spacing_mm = -1", 6, "spacing_mm is -1, but must be above 0")]
    [InlineData(WithFrequencies + "spacing_mm = 1e7", 6, "spacing_mm is 10000000, so")]
    [InlineData(WithFrequencies + "[switching]\nfall_ns = 200", 7, "fall_ns is 200, but must be from 0 to 125")]
    [InlineData(WithFrequencies + "[switching]\nduration_ns = [0, 501]", 7, "from 0 to 500")]
    [InlineData(
        WithFrequencies + "[switching]\nduration_ns = 0",
        7,
        "duration_ns is 0, so duration keeps every switch open"
    )]
    [InlineData(
        WithFrequencies + "[switching]\nclock_mhz = 33.3",
        7,
        "16.65 ticks a modulation period, not a whole number"
    )]
    [InlineData(Bare + "[switching]\nleakage_db = 40", 4, "leakage_db is 40")]
    [InlineData(Bare + "[element]\nexponent = 2", 4, "Set pattern = \"cosine\"")]
    [InlineData(Bare + "[element]\npattern = \"cosine\"\nexponent = -1", 5, ": exponent is -1")]
    [InlineData(Bare + "[element]\npattern = \"measured\"", 4, "needs its values")]
    [InlineData(Bare + "[element]\npattern = \"cosine\"\nfile = \"a.csv\"", 5, "both given")]
    [InlineData(Bare + "[element]\npattern = \"measured\"\ntable = \"0 1\\n1 x\"", 5, "Row 2 of table has \"x\"")]
    [InlineData(Bare + "[element]\npattern = \"embedded\"\ntable = \"0 1 0\\n1 1\"", 5, "Row 2 of table has 2 numbers")]
    [InlineData(Bare + "[element]\npattern = \"measured\"\ntable = \"\"", 5, "does not cover")]
    public void AnErrorSpeaksOfTheKeyThatWasWritten(string text, int line, string words)
    {
        string message = Assert.Throws<InputException>(() => SpecFile.Parse(text, "my.toml")).Message;

        Assert.StartsWith($"my.toml, line {line}: ", message);
        Assert.Contains(words, message);
        Assert.Equal(0, message.LastIndexOf("my.toml", StringComparison.Ordinal));
    }

    [Fact]
    public void APatternFileIsFoundBesideTheSpecAndNeverReadForText()
    {
        using var folder = new ScratchFolder();
        string csv = folder.Write(
            "Patch.csv",
            "angle_deg,gain_db\n" + string.Concat(Enumerable.Range(-3, 7).Select(k => $"{30 * k},{-k * k}\n"))
        );
        Spec spec = SpecFile.Read(folder.Write("my.toml", Bare + "[element]\nfile = \"Patch.csv\""));

        Assert.Equal(ElementPatternFile.Read(csv), spec.Hardware.Pattern);
        Assert.Contains(
            "line 4: file can't be used here",
            Assert
                .Throws<InputException>(() =>
                    SpecFile.Parse(Bare + $"[element]\nfile = '{csv}'", folder.PathOf("my.toml"))
                )
                .Message
        );
        File.Delete(csv);
        Assert.Equal(spec.Hardware, SpecFile.Parse(SpecFile.ToToml(spec)).Hardware);
        Assert.Matches(
            "my.toml, line 4: .*Patch.csv: There is no such file",
            Assert.Throws<InputException>(() => SpecFile.Read(folder.PathOf("my.toml"))).Message
        );
    }

    [Fact]
    public void TheLargestEmbeddedPatternsRoundTripExactly()
    {
        const int Elements = SizeLimits.EmbeddedElements,
            Angles = SizeLimits.PatternValues / Elements;
        var random = new Random(1);
        var pattern = ElementPattern.Embedded(
            Enumerable.Range(0, Angles).Select(k => (180.0 * k / (Angles - 1)) - 90),
            Enumerable
                .Range(0, Elements)
                .Select(_ =>
                    Enumerable
                        .Range(0, Angles)
                        .Select(_ => new Complex(-1e-7 * random.NextDouble(), random.NextDouble()))
                )
        );
        var spec = new Spec
        {
            Array = new ArraySpec { Elements = Elements },
            Hardware = new Hardware { CarrierHz = 1e10 / 3, Pattern = pattern },
        };

        Assert.Equal(spec.Hardware, SpecFile.Parse(SpecFile.ToToml(spec)).Hardware);
    }
}
