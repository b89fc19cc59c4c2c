using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;
using static Chronarray.Tests.Formats.WorkbookTests;

namespace Chronarray.Tests.Formats;

/// <summary>A workbook's formula gives its true result or a refusal, however its XML is spelt.</summary>
public sealed class FormulaTests
{
    private const string Uncalculated = "\"a formula never calculated\"";
    private const string WorkbookPart = "xl/workbook.xml";
    private const string Header = "<row><c t='inlineStr'><is><t>position</t></is></c></row>";

    [Fact]
    public void CalculatedFormulasGiveTheDesignOfTheSameTableAsText()
    {
        byte[] workbook = Edited(Bytes("formulas-zero"), WorkbookPart, " fullCalcOnLoad=\"1\"", "");
        foreach ((string formula, string result) in new[] { ("C5", "1"), ("C4", ".75"), ("C3", ".5"), ("C2", ".25") })
            workbook = Edited(workbook, SheetPart, $"<f>{formula}</f><v>0</v>", $"<f>{formula}</f><v>{result}</v>");

        Design design = Load(workbook);

        Assert.Equal(DesignFile.Read(Fixture("formulas.csv")).Elements, design.Elements);
        Assert.Equal(-25.77, Analysis.Measure(design).SllDb!.Value, 0.005);
    }

    [Theory]
    [InlineData("<c><f>1</f></c>", Uncalculated)]
    [InlineData("<c t='n' s='0' r='A3'>\n  <f>1</f>\n  <v> </v>\n</c>", Uncalculated)]
    [InlineData("<c r='A3' cm='1'><f t='shared' si='0'/><v/></c>", Uncalculated)]
    [InlineData("<c r='A3' t='str'><!-- no result --><f><![CDATA[1<2]]></f></c>", Uncalculated)]
    [InlineData("<c t = 'e'><f>1/0</f><v>#DIV/0!</v></c>", "the error #DIV/0!")]
    [InlineData("<c t='e'><v>#GETTING_DATA</v></c>", "the error #GETTING_DATA")]
    public void ARowWithoutAResultIsNeverLost(string cell, string shown)
    {
        string message = Refusal(WithSheet($"<row>{cell}</row>"));

        Assert.Contains("line 3: position is ", message);
        Assert.Contains(shown, message);
    }

    [Theory]
    [InlineData("<c><f>1-1</f><v>0</v></c>", 2)]
    [InlineData("<c t='str'><f>\"\"</f><v></v></c>", 1)]
    public void AResultOfZeroOrOfNoTextIsAResult(string cell, int elements) =>
        Assert.Equal(elements, Load(WithSheet($"<row>{cell}</row>")).Elements.Count);

    [Theory]
    [InlineData("fullCalcOnLoad='true'", "")]
    [InlineData("calcCompleted='0'", "")]
    [InlineData("", "<sheetCalcPr fullCalcOnLoad='1'/>")]
    public void AResultThatTheWorkbookCallsStaleIsRefused(string calculation, string afterTheCells)
    {
        byte[] workbook = WithSheet("<row><c><f>A2+1</f><v>7</v></c></row>", afterTheCells);

        string message = Refusal(Edited(workbook, WorkbookPart, "calcId=\"125725\"", calculation));

        Assert.Contains(Uncalculated, message);
        Assert.Contains("recalculate", message);
    }

    [Fact]
    public void AnUncalculatedFormulaInATitleDoesNoHarm()
    {
        byte[] workbook = WithRows($"<row><c><f>TODAY()</f></c></row>{Header}<row><c><v>1</v></c></row>", "");

        Assert.Equal(1, Assert.Single(Load(workbook).Elements).PositionWavelengths);
    }

    [Fact]
    public void ASheetInUtf16IsCheckedToo()
    {
        byte[] workbook = WithPart(Bytes("formulas-prefixed"), SheetPart, (xml, part) =>
            part.Write(Encoding.Unicode.GetBytes('\uFEFF' + xml.Replace("utf-8", "utf-16")))
        );

        Assert.Contains($"line 6: position is {Uncalculated}", Refusal(workbook));
    }

    private static byte[] WithSheet(string thirdRow, string afterTheCells = "") =>
        WithRows($"{Header}<row><c><v>1</v></c></row>{thirdRow}", afterTheCells);

    private static byte[] WithRows(string rows, string afterTheCells)
    {
        string xml = $"""
            <worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'>
            <sheetData>{rows}</sheetData>{afterTheCells}
            </worksheet>
            """;
        return WithPart(Bytes("formulas-prefixed"), SheetPart, (_, part) => part.Write(Encoding.UTF8.GetBytes(xml)));
    }

    private static byte[] Edited(byte[] workbook, string name, string old, string replacement) =>
        WithPart(workbook, name, (xml, part) =>
        {
            Assert.Contains(old, xml);
            part.Write(Encoding.UTF8.GetBytes(xml.Replace(old, replacement)));
        });

    private static Design Load(byte[] workbook) => DesignFile.Load(workbook, "my.xlsx", new());

    private static string Refusal(byte[] workbook) => Assert.Throws<InputException>(() => Load(workbook)).Message;
}
