using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Tests.Formats.Patterns;
using Chronarray.Workbench;

namespace Chronarray.Tests.Workbench;

[Collection(nameof(Chromium))]
public sealed class PatternBrowserTests : WorkbenchPage
{
    [Fact]
    public async Task APatternIsShownAndCanBeReadAnotherWayBeforeTheSpecTakesIt()
    {
        await using Chromium tab = await Open();
        await Paste(tab, "[array]\nelements = 4\n");
        await Upload(tab, Folder.Write("patch.ffd", SolverFiles.Of("ffd", SolverFiles.Huygens)));
        await tab.Until(
            "!document.getElementById('pattern-use').disabled && document.querySelector('[data-chart=element-sphere]')"
        );
        Assert.Contains("the array's axis as +x", await tab.Text("#pattern-report"));
        await tab.Shoot("element-pattern");

        await Retype(tab, "#pattern [name=polarization]", "y");
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Until("document.getElementById('pattern-status').textContent.includes('next to nothing')");
        await Retype(tab, "#pattern [name=polarization]", "rhcp");
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Until("!document.getElementById('pattern-use').disabled");
        await tab.Page.ClickAsync("#pattern-use");

        ElementPattern taken = SpecFile
            .Parse(await tab.Page.EvaluateExpressionAsync<string>("document.getElementById('toml').value"))
            .Hardware.Pattern;
        Assert.Equal(SolverFiles.HuygensDbi - 3.0103, taken.GainDbi!.Value, 0.002);
        await tab.Page.ClickAsync("#show-form");
        await tab.Shoot("element-in-the-spec");
        await tab.Page.ClickAsync("#view-pattern");
        await tab.Until("document.getElementById('pattern-report').textContent.includes('1.76 dBi')");
    }

    [Fact]
    public void AnIndexFindsItsPortsAmongTheUploadsAndNeverOnTheDisk()
    {
        const string spec = "[array]\nelements = 2\n[element]\nfile = 'index.txt'\ngain_dbi = 3\n";
        UploadedFile[] ports =
        [
            .. Enumerable.Range(0, 2).Select(n => FileOf($"{n}.ffd", SolverFiles.Of("ffd", SolverFiles.Port(n), 30))),
        ];
        string onDisk = Folder.Write("1.ffd", ports[1].Content);

        Hardware hardware = SpecFile.Parse(new PatternUpload(spec, [.. ports, IndexTo("1")]).Preview().Toml).Hardware;

        Assert.Equal((2, "a:1\nb:1", 3), (hardware.Pattern.Fields.Count, hardware.PortNames, hardware.ElementGainDbi));
        Assert.Contains(
            "not among the files",
            Assert.Throws<InputException>(() => new PatternUpload(spec, [ports[0], IndexTo(onDisk)]).Preview()).Message
        );

        static UploadedFile IndexTo(string second) =>
            FileOf("index.txt", $"Source Name File Name X Y Z\na:1 0 0 0 0\nb:1 {second} 0.0624568 0 0\n");

        static UploadedFile FileOf(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));
    }
}
