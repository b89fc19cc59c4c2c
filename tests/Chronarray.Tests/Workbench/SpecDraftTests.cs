using Chronarray.Cli;
using Chronarray.Formats;
using Chronarray.Workbench.Specs;

namespace Chronarray.Tests.Workbench;

public class SpecDraftTests
{
    private const string Spec =
        "# mine\n[array]\nelements = 8   # few\n\n[[null]]\nfrom_deg = 1\nto_deg = 2\nlevel_db = -3\n";

    [Theory]
    [InlineData("array", "elements", "12", "elements = 8   # few", "elements = 12  # few")]
    [InlineData("array", "spacing", "0,5", "few\n", "few\nspacing = 0.5\n")]
    [InlineData("array", "gaps", "[0.4,0.9]", "few\n", "few\ngaps = [0.4, 0.9]\n")]
    [InlineData("array", "failed", "3", "few\n", "few\nfailed = [3]\n")]
    [InlineData("array", "failed", "3,5", "few\n", "few\nfailed = [3, 5]\n")]
    [InlineData("array", "amplitudes", "[0.5,1, 0.5]", "few\n", "few\namplitudes = [0.5, 1, 0.5]\n")]
    [InlineData("array", "amplitudes", "0,5\t1\t0,25", "few\n", "few\namplitudes = [0.5, 1, 0.25]\n")]
    [InlineData("null", "level_db", "−40", "-3", "-40")]
    [InlineData("null", "level_db", "", "level_db = -3\n", "")]
    [InlineData("", "title", "a \"#\"\n[b]", "# mine", "title = \"a \\\"#\\\"\\u000A[b]\"\n# mine")]
    [InlineData("goal", "minimize", "sll_db", "-3\n", "-3\n\n[goal]\nminimize = \"sll_db\"\n")]
    public void AnEditChangesOnlyItsOwnLine(string table, string key, string text, string before, string after) =>
        Assert.Equal(Spec.Replace(before, after), Edit(Spec, new SpecEdit("set", table, 0, key, text)).Toml);

    [Theory]
    [InlineData("array", "elements", "1,000", "array.elements")]
    [InlineData("array", "spacing", "wide", "array.spacing")]
    [InlineData("null", "to_deg", "200", "null[0].to_deg")]
    public void AFaultNamesItsField(string table, string key, string text, string field) =>
        Assert.Equal(field, Edit(Spec, new SpecEdit("set", table, 0, key, text)).Fault?.Key);

    [Fact]
    public void InlineTablesAreRewrittenWithEveryValueKept() =>
        Assert.Equal(
            "[array]\nelements = 9\nspacing = 0.7\n",
            Edit("array = { elements = 8, spacing = 0.7 }", new SpecEdit("set", "array", 0, "elements", "9")).Toml
        );

    [Fact]
    public void AddingAndRemovingLeavesEveryExampleAsItWas()
    {
        foreach (string toml in BuiltInExamples.Names.Select(BuiltInExamples.TextOf))
        {
            foreach (FormTable table in SpecForm.Tables.Where(table => table.Starter is not null))
            {
                SpecDraft added = Edit(toml, new SpecEdit("add", table.Key));
                Assert.NotEqual(toml, added.Toml);
                Assert.Equal(
                    toml,
                    Edit(added.Toml, new SpecEdit("remove", table.Key, added.Values![table.Key].Count - 1)).Toml
                );
            }
        }
    }

    [Fact]
    public void RetypingEveryShownValueKeepsEveryExamplesMeaning()
    {
        foreach (string toml in BuiltInExamples.Names.Select(BuiltInExamples.TextOf))
        {
            string retyped = toml;
            foreach (
                (string table, List<Dictionary<string, string>> own) in SpecDraft.Of(new SpecRequest(toml)).Values!
            )
            {
                foreach (
                    (int index, string key, string text) in own.SelectMany(
                        (fields, index) => fields.Select(field => (index, field.Key, field.Value))
                    )
                )
                {
                    retyped = Edit(retyped, new SpecEdit("set", table, index, key, text)).Toml;
                }
            }
            Assert.Equal(SpecFile.ToToml(SpecFile.Parse(toml)), SpecFile.ToToml(SpecFile.Parse(retyped)));
            Assert.Equal(toml.Count(c => c == '#'), retyped.Count(c => c == '#'));
        }
    }

    private static SpecDraft Edit(string toml, SpecEdit edit) => SpecDraft.Of(new SpecRequest(toml, edit));
}
