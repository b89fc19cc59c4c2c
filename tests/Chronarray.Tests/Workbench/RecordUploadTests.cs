using System.Text;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;
using Chronarray.Workbench;
using Chronarray.Workbench.Runs;

namespace Chronarray.Tests.Workbench;

/// <summary>The folders that the commands write, as the workbench opens them.</summary>
public sealed class RecordUploadTests : IDisposable
{
    private const string Spec = "array.elements = 4\ncarrier = { sll_db = -12, fnbw_deg = 100 }\n";
    private const string Design = "position,duration\n0,0.5\n0.5,1\n1,1\n1.5,0.5\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ASearchKeepsItsHistoryOnlyWithItsOwnDesign()
    {
        _folder.Write("s.toml", Spec);
        _folder.Run("synthesize s.toml --out run");
        string record = _folder.Read("run/result.json");

        Opened renamed = Open("run/result.json", [new("design (1).csv", Bytes(_folder.Read("run/design.csv")))]);
        Assert.Equal(record, renamed.Stored!.Run.Result);
        Assert.Empty(renamed.ReadingNotes);

        Opened changed = Open("run/result.json", [new("design.csv", Bytes(Design))]);
        Assert.Null(changed.Stored!.Run.Result);
        Assert.Contains("may have been changed", Assert.Single(changed.ReadingNotes));

        Opened alone = Open("run/result.json", []);
        Assert.Null(alone.Stored);
        Assert.Contains("elements = 4", alone.Toml);
        Assert.Contains("design.csv", Assert.Single(alone.ReadingNotes));

        UploadedFile[] other = [new("design.csv", Bytes(Design + "2,1\n"))];
        Assert.Contains("5 elements", Assert.Throws<InputException>(() => Open("run/result.json", other)).Message);
    }

    [Fact]
    public void AFrontHasEveryPointOrSaysWhichIsMissing()
    {
        _folder.Write("s.toml", Spec);
        _folder.Run("front s.toml --over sll_db,fnbw_deg --evaluations 2000 --out run");
        UploadedFile[] tables = TablesIn("run");

        JobOutcome front = Open("run/front.json", tables).Stored!.Run;
        Assert.Equal(Directory.GetFiles(_folder.PathOf("run/points")).Length, front.Points!.Length);
        Assert.All(front.Points.Index(), point =>
            Assert.Equal(_folder.Read($"run/points/{point.Index + 1}.csv"), point.Item)
        );
        Assert.Contains($"\"best_compromise\": {front.Point},", front.Front);
        Assert.Equal(_folder.Read($"run/points/{front.Point}.csv"), front.Design);
        Assert.Equal(_folder.Read("run/front.csv"), front.FrontCsv);

        Opened partial = Open("run/front.json", [.. tables.Where(table => table.Name != "points/2.csv")]);
        Assert.Null(partial.Stored);
        Assert.Contains("points/2.csv", Assert.Single(partial.ReadingNotes));
    }

    [Fact]
    public void ACodebookOpensFromFilesThatCameWithoutTheirFolders()
    {
        _folder.Write("s.toml", "array.elements = 4\nswitching.scheme = 'shifted'\n[[beam]]\nharmonic = 1\n");
        _folder.Run("codebook s.toml --angles 0..20:20 --out run");
        UploadedFile[] tables = [.. TablesIn("run").Select(file => file with { Name = Path.GetFileName(file.Name) })];

        OpenedResult opened = Open("run/codebook.json", tables).Stored!;
        Assert.Equal(
            [(0, _folder.Read("run/entries/0.csv")), (20.0, _folder.Read("run/entries/1.csv"))],
            opened.Run.Codebook!.Entries.Select(entry => (entry.AngleDeg, entry.Design))
        );
        Assert.Equal(tables.Select(file => file.Name).Order(), opened.Used.Order());
    }

    [Fact]
    public void AToleranceRunKeepsASeedThatAScriptCouldNotHold()
    {
        _folder.Write("d.csv", Design);
        _folder.Run("tolerance d.csv --timing 0.01 --trials 3 --seed 9007199254740993 --out run");

        Opened opened = Open("run/tolerance.json", []);
        Assert.Null(opened.Toml);
        Assert.Equal(new ToleranceRequest(Timing: 0.01, Trials: 3), opened.Stored!.Errors);
        Assert.Equal("9007199254740993", opened.Stored.Seed);
    }

    [Theory]
    [InlineData("{\"format_version\": 1, \"design_csv\": 3}", "not the whole record")]
    [InlineData("{\"format_version\": 2, \"design_csv\": \"\"}", "format version is 2")]
    [InlineData("{\"format_version\": 1, \"design_csv\": \"\", \"spec_toml\": null, \"view\": \"horizon\"}", "horizon")]
    [InlineData("[1, 2]", "not the whole record")]
    [InlineData("{\"spec\":", "not valid JSON")]
    public void AnythingElseIsRefusedWithTheReason(string json, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(new Upload("r.json", Bytes(json)).Open).Message);

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private Opened Open(string record, UploadedFile[] beside) =>
        new Upload(record, Bytes(_folder.Read(record)), Beside: beside).Open();

    private UploadedFile[] TablesIn(string folder)
    {
        string root = _folder.PathOf(folder);
        return
        [
            .. Directory
                .GetFiles(root, "*.csv", SearchOption.AllDirectories)
                .Select(path => new UploadedFile(
                    Path.GetRelativePath(root, path).Replace('\\', '/'),
                    File.ReadAllBytes(path)
                )),
        ];
    }
}
