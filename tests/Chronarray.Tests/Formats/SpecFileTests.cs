using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Formats;

public class SpecFileTests
{
    private const string Start = "[array]\nelements = 8\n";

    [Theory]
    [InlineData("spacng = 0.6", 3, "Did you mean spacing?")]
    [InlineData("sll_db = -30", 3, "belongs under [carrier] or under [main] or under [[beam]]")]
    [InlineData("[carier]", 3, "not a table of the top level. Did you mean carrier?")]
    [InlineData("[[sidebands]]", 3, "Did you mean sideband?")]
    [InlineData("[carrier]\nsll = -30", 4, "Did you mean sll_db?")]
    [InlineData("[carrier]\nfoo = 1", 4, "Use one of: angle_deg")]
    [InlineData("[carrier]\nharmonic = 1", 4, "belongs under [main] or under [[beam]]")]
    [InlineData("[[carrier]]", 3, "single brackets")]
    [InlineData("[carrier]\n[carrier]", 4, "already given on line 3")]
    [InlineData("Elements = 9", 3, "already given on line 2")]
    [InlineData("spacing = 0.5\ngaps = [0.4, 0.6]", 4, "both given")]
    [InlineData("spacing = 0,5", 3, "decimal point")]
    [InlineData("spacing = [1, 2, 3]", 3, "range of two")]
    [InlineData("spacing = [1, 0.5]", 3, "Write [0.5, 1]")]
    [InlineData("spacing = 0", 3, "above 0")]
    [InlineData("spacing = 9000", 3, "wavelengths long")]
    [InlineData("gaps = [nan, 1]", 3, "gaps is NaN")]
    [InlineData("max_drr = 0.5", 3, "from 1 to")]
    [InlineData("symmetric = \"yes\"", 3, "true or false")]
    [InlineData("subarrays = 1.5", 3, "whole number")]
    [InlineData("subarrays = 9", 3, "from 1 to 8")]
    [InlineData("[switching]\nscheme = aligned", 4, "in quotes")]
    [InlineData("[switching]\nscheme = “aligned”", 4, "straight quotes")]
    [InlineData("[switching]\nscheme = \"alinged\"", 4, "Did you mean aligned?")]
    [InlineData("[switching]\nduration = [0, 0]", 4, "nothing radiates")]
    [InlineData("[carrier]\nsll_db = -30 dB", 4, "no unit")]
    [InlineData("[carrier]\nsll_db = -inf", 4, "from -200 to 200")]
    [InlineData("[carrier]\nlevel_db = 1", 4, "its own peak")]
    [InlineData("[carrier]\nfnbw_deg = 0", 4, "above 0")]
    [InlineData("[carrier]\nsubarray = 2", 4, "set subarrays")]
    [InlineData("[[beam]]\nangle_deg = 10", 3, "has no harmonic")]
    [InlineData("[[beam]]\nharmonic = 1\n[[beam]]\nharmonic = 2\nangle_deg = 120", 7, "from broadside")]
    [InlineData("[[beam]]\nharmonic = 1001", 4, "to 1000")]
    [InlineData("[[sideband]]\nharmonic = 0\nlevel_db = -9", 4, "the carrier")]
    [InlineData("[[sideband]]\nharmonic = -3\nthrough = 2\nlevel_db = -9", 5, "from 3 to")]
    [InlineData("[[null]]\nfrom_deg = 9\nto_deg = 8\nlevel_db = -9", 5, "Swap")]
    [InlineData("[goal]", 3, "exactly one of")]
    [InlineData("[goal]\nminimise = \"drr\"", 4, "Did you mean minimize?")]
    [InlineData("[goal]\nminimize = \"directivity_dbi\"", 4, "Write maximize")]
    [InlineData("[goal]\nminimize = \"drr\"", 4, "minimize is drr, but max_drr = 1")]
    [InlineData("[goal]\nmaximize = \"level_db\"", 4, "no such beam")]
    [InlineData("[goal]\nmaximize = \"directivity_dbi\"\nharmonic = 1", 5, "does not apply")]
    [InlineData("[[beam]]\nharmonic = 0\n[goal]\nminimize = \"sll_db\"", 6, "2 beams match")]
    [InlineData("[goal]\nharmonic = 1\n[[goal.term]]\nfigure = \"sbl_db\"", 4, "Move it")]
    [InlineData("[[goal.term]]\nfigure = \"sll_db\"\npower = 2", 5, "Add a target")]
    [InlineData("[[goal.term]]\nfigure = \"sll_db\"\nweight = 0", 5, "above 0")]
    public void AnErrorNamesTheFileTheLineAndTheRemedy(string rest, int line, string words)
    {
        string message = Refusal(Start + rest + "\n");

        Assert.StartsWith($"my.toml, line {line}: ", message);
        Assert.Contains(words, message);
    }

    [Theory]
    [InlineData("", "no [array] table")]
    [InlineData("elements = 8", "belongs under [array]")]
    [InlineData("[array]\nelements = 50001", "from 1 to 50000")]
    [InlineData("[array]\nelements = 2\nsubarrays = 3", "Each subarray needs an element")]
    [InlineData("format_version = 2", "Update Chronarray")]
    [InlineData("position,duration\n0,1", "looks like a design")]
    public void AWholeFileIsRefusedWithItsCause(string text, string words) => Assert.Contains(words, Refusal(text));

    [Theory]
    [InlineData(
        "[ARRAY]\r\nElements = 8\r\nSymmetric = TRUE\r\n[Switching]\r\nSCHEME = \"Aligned\"\r\n[Carrier]\r\nSLL_dB = -30"
    )]
    [InlineData(
        "\uFEFF[array]\relements\u00A0= 8.0\rsymmetric = true\r[switching]\rscheme = 'aligned' # it's [[\r[carrier]\rsll-db = \u221230\r"
    )]
    [InlineData(
        "array = { elements = 8, symmetric = true }\nswitching.scheme = \"aligned\"\ncarrier.\"sll_db\" = -3e1"
    )]
    public void ASpecAsPeopleTypeItEqualsTheCleanOne(string text) =>
        Assert.Equal(
            SpecFile.ToToml(
                SpecFile.Parse(Start + "symmetric = true\n[switching]\nscheme = \"aligned\"\n[carrier]\nsll_db = -30")
            ),
            SpecFile.ToToml(SpecFile.Parse(text))
        );

    [Fact]
    public void UnusualButMeaningfulSpecsAreAccepted()
    {
        Spec spec = SpecFile.Parse(
            """
            [array]
            elements = 1
            [switching]
            scheme = "none"
            duration = [0, 0.5]
            [[beam]]
            harmonic = 0
            [[null]]
            from_deg = 9
            to_deg = 9
            harmonic = -2
            level_db = 3
            [[beam]]
            harmonic = -1
            level_db = 2
            [goal]
            maximize = "level_db"
            harmonic = -1
            """
        );

        Assert.Equal([0, -1], spec.Beams.Select(beam => beam.Harmonic));
        Assert.Equal(new GoalTerm { Figure = GoalFigure.LevelDb, Harmonic = -1 }, Assert.Single(spec.Goal));
    }

    [Fact]
    public void ASpecBuiltInCodeIsRefusedWithItsKey()
    {
        var spec = new Spec
        {
            Array = new ArraySpec { Elements = 4 },
            Beams = [new BeamSpec { Harmonic = 1, AngleDeg = double.NaN }],
        };

        Assert.Equal("beam[0].angle_deg", Assert.Throws<InputException>(() => SpecValidator.Validate(spec)).Key);
    }

    [Fact]
    public void AbsurdFilesAreRefused()
    {
        Assert.Contains("nest", Refusal("a = " + new string('[', 500_000)));
        Assert.Contains("nest", Refusal("a = " + string.Concat(Enumerable.Repeat("{a=", 100_000))));
        Assert.Contains("line 1", Refusal("a = " + string.Concat(Enumerable.Repeat("[},", 100_000))));
        Assert.Contains("line 1", Refusal(string.Concat(Enumerable.Repeat("a.", 100_000)) + "a = 1"));
        Assert.Contains("the limit", Refusal(new string('#', SizeLimits.SpecCharacters + 1)));
        Assert.Contains(
            "the limit is 200",
            Refusal(Start + string.Concat(Enumerable.Repeat("[[beam]]\nharmonic = 1\n", 201)))
        );
    }

    private static string Refusal(string text) =>
        Assert.Throws<InputException>(() => SpecFile.Parse(text, "my.toml")).Message;
}
