using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Tests.Cli;

namespace Chronarray.Tests.Formats;

/// <summary>A column of plain text is left out with a note. One that may hold values never is.</summary>
public sealed class TextColumnTests
{
    private static readonly Element[] Clean =
    [
        new() { PositionWavelengths = -0.5, Duration = 0.25 },
        new() { PositionWavelengths = 1.5 },
    ];

    [Theory]
    [InlineData("position,duration,Remarks\n-0.5,0.25,checked\n1.5,1,gain", "column \"Remarks\"")]
    [InlineData("Remarks,position,duration\nA,-0.5,0.25\nwidth,1.5,1", "column \"Remarks\"")]
    [InlineData("position;Who, and when;duration\n-0,5;Ann, 3 May;0,25\n1,5;;1", "column \"Who, and when\"")]
    [InlineData("position,duration,Remarks\n-0.5,0.25\n1.5,1,2nd batch\n,,all checked", "column \"Remarks\"")]
    [InlineData("position,duration,Remarks\n-0.5,0.25,\n1.5,1,", "column \"Remarks\"")]
    [InlineData("position,duration,Remarks\n-0.5,0.25,\"checked,\n\ntwice\"\n1.5,1,5\" lead", "column \"Remarks\"")]
    [InlineData("position,duration,Remarks\n-0.5,0.25,\"\n1.5,1,\"", "column \"Remarks\"")]
    [InlineData("position,duration,Date\n-0.5,0.25,2024-03-01\n1.5,1,2.3.2024", "column \"Date\"")]
    [InlineData("Table 1\nposition,duration,Remarks\nλ,%,\n-0.5,25,ok\n1.5,100,ok", "column \"Remarks\"")]
    [InlineData("# position, start\nposition,duration,Remarks\n-0.5,0.25,\n1.5,1,ok", "column \"Remarks\"")]
    [InlineData("| x | duty cycle | Note |\n|---|---|---|\n| -0.5 | 0.25 | ok |\n| 1.5 | 1 | |", "column \"Note\"")]
    [InlineData("position duty cycle note\n-0.5 0.25 ok\n1.5 1 loose", "column \"note\"")]
    [InlineData("position,duration,Remarks\n-0.5,0.25,3 dB pad fitted\n1.5,1,6 dB pad fitted", "column \"Remarks\"")]
    [InlineData("Name\tposition\tduration\nE1\t-0.5\t0.25\nE2\t1.5\t1", "column \"Name\"")]
    [InlineData("position,duration\n-0.5,0.25,checked\n1.5,1", "unnamed column 3")]
    [InlineData("position,,duration\n-0.5,checked,0.25\n1.5,,1", "unnamed column 2")]
    [InlineData("position,-0.5,1.5\nRemarks,checked,loose\nduration,0.25,1", "row \"Remarks\"")]
    public void ADesignIsReadWithoutItsText(string text, string leftOut)
    {
        List<string> notes = [];
        using var log = new ReadLog(notes.Add);

        Assert.Equal(Clean, DesignFile.Parse(text).Elements);
        Assert.Contains($"The {leftOut} holds no numbers", Assert.Single(notes));
    }

    [Theory]
    [InlineData("position,duraton,Remarks\n0,1,ok\n1,1,ok", "Did you mean duration?")]
    [InlineData("position,duraton\n0,none\n1,0.5", "Did you mean duration?")]
    [InlineData("position,duraton\n0,1/4\n1,1/2", "Did you mean duration?")]
    [InlineData("position,duraton\n0,#DIV/0!\n1,#N/A", "Did you mean duration?")]
    [InlineData("position,amplitde\n0,0.5 V\n1,1 V", "Did you mean amplitude?")]
    [InlineData("position,enabled\n0,TRUE\n1,FALSE", "\"enabled\" is not a column")]
    [InlineData("position,unit\n0,mm\n60,mm", "\"unit\" is not a column")]
    [InlineData("position inches\n0\n1", "\"inches\" is not a column")]
    [InlineData("position amplitude\n0 3 dB\n1 6 dB", "more values")]
    [InlineData("position,duration,Remarks\n0,1,ok\n0,5,1,ok", "\"Remarks\" is not a column")]
    [InlineData("position,duration,Remarks\n0,half,ok\n1,all,ok", "duration is \"half\"")]
    [InlineData("position,Remarks,duration\n0,ok,1\n1,ok", "fewer values")]
    [InlineData("position;duration;Remarks\n0;1;ok\n#WERT!;1;ok", "position is \"#WERT!\"")]
    [InlineData("Remarks,position\nok,0\n#3 replaced,1", "may be a comment")]
    [InlineData("position,Remarks\n0,ok\nposition,Remarks\n1,ok", "position is \"position\"")]
    [InlineData("Part,position\nleft,0.5\nright,1\nTotal,1.5", "line 4: \"Total\" marks a row of sums")]
    [InlineData("Element\tPosition (λ)\tDuty (%)\n1\t0.5\t\n2\t1.5\t", "fewer values")]
    [InlineData("position,Remarks\n,ok", "No column holds numbers")]
    public void WhatMayBeValuesIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => DesignFile.Parse(text)).Message);

    [Fact]
    public void AWorkbookIsReadWithoutItsText()
    {
        List<string> notes = [];
        using var log = new ReadLog(notes.Add);

        Assert.Equal(Clean, DesignFile.Load(WorkbookTests.Bytes("remarks"), "my.xlsx", new()).Elements);
        Assert.Equal(
            ["column \"Part\"", "column \"Remarks\"", "unnamed column 5"],
            notes.Select(note => note.Split("sheet \"Design\", line 1: The ")[1].Split(" holds")[0])
        );
    }

    [Fact]
    public void APatternIsReadWithoutItsText()
    {
        IEnumerable<string> rows = Enumerable.Range(-3, 7).Select(step => $"{30 * step},{-10 * Math.Abs(step)},ok\n");
        byte[] text = Encoding.UTF8.GetBytes($"angle_deg,gain_dbi,Remarks\n{string.Concat(rows)}");
        ElementPattern clean = ElementPatternFile.Load(WorkbookTests.Bytes("pattern"), "clean");
        List<string> notes = [];
        using var log = new ReadLog(notes.Add);

        Assert.Equal(clean, ElementPatternFile.Load(text, "text"));
        Assert.Equal(clean, ElementPatternFile.Load(WorkbookTests.Bytes("pattern-remarks"), "workbook"));
        Assert.Equal(2, notes.Count(note => note.Contains("column \"Remarks\"")));
    }

    [Fact]
    public void TheToolNamesTheTextInADesignAndInTheSpecsPattern()
    {
        using var folder = new ScratchFolder();
        string remarks = File.ReadAllText(WorkbookTests.Fixture("remarks.csv"));
        folder.Write("remarks.csv", remarks);
        folder.Write("clean.csv", remarks.Replace(",Remarks", "").Replace(",checked", ""));
        folder.Write("patch.xlsx", WorkbookTests.Bytes("pattern-remarks"));
        folder.Write("s.toml", "[array]\nelements = 6\n[element]\nfile = 'patch.xlsx'\n");

        ToolRun run = folder.Run("analyze remarks.csv --json");

        Assert.Equal((0, folder.Run("analyze clean.csv --json").Out), (run.Status, run.Out));
        Assert.StartsWith("note: remarks.csv, line 1: The column \"Remarks\" holds no numbers", run.Error);
        Assert.StartsWith("note: patch.xlsx, sheet", folder.Run("analyze clean.csv --spec s.toml").Error);
    }

    [Fact]
    public void OnlyTheInnermostLogHearsAndOnlyUntilItIsDisposed()
    {
        List<string> outer = [];
        List<string> inner = [];
        using (new ReadLog(outer.Add))
        {
            using (new ReadLog(inner.Add))
                DesignFile.Parse("position,first\n0,ok");
            DesignFile.Parse("position,second\n0,ok");
        }

        DesignFile.Parse("position,third\n0,ok");

        Assert.Contains("first", Assert.Single(inner));
        Assert.Contains("second", Assert.Single(outer));
    }
}
