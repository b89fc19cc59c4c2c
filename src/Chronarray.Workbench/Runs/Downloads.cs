using System.IO.Compression;
using System.Text;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Formats.Exports;
using Chronarray.Reports;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Reports.Print;

namespace Chronarray.Workbench.Runs;

/// <param name="Kind"><c>report</c>, <c>plots</c>, <c>export</c>, or of a codebook <c>folder</c>.</param>
/// <param name="Runs">One, or several to overlay in a report or plots.</param>
/// <param name="Format">Of the plots or the export.</param>
internal sealed record DownloadRequest(string Kind, Run?[] Runs, string Format = "");

/// <summary>A file to save, and what its user must be told.</summary>
internal sealed record Download(string Name, byte[] Content, IReadOnlyList<string> Notes);

/// <summary>Makes the files that the command line would, in memory. Several go into one zip archive.</summary>
internal static class Downloads
{
    public static Download Of(DownloadRequest request) =>
        (request.Kind, request.Runs) switch
        {
            (_, [{ Codebook: { } sent }]) => OfCodebook(sent.Read(), request),
            (_, [{ Tolerance: { } sent }]) => OfTolerance(sent, request),
            ("report", [{ } run]) => Page(ReportOf(run)),
            ("report", _) => Page(DesignReport.SideBySide(Views.Exhibits(request.Runs))),
            ("plots", _) => Plots(request.Runs, PrintOptions.Format(request.Format)),
            ("export", [{ } run]) => Export(run.ReadExhibit(), request.Format),
            _ => throw new InputException("There is no such download of these runs."),
        };

    private static Download OfCodebook(Codebook codebook, DownloadRequest request) =>
        request.Kind switch
        {
            "folder" => Folder(codebook),
            "report" => Page(CodebookReport.Of(codebook)),
            "plots" => Pictures(CodebookReport.ChartsOf(codebook), PrintOptions.Format(request.Format)),
            "export" => Export(codebook, request.Format),
            _ => throw new InputException("There is no such download of a codebook."),
        };

    private static Download OfTolerance(SentTolerance sent, DownloadRequest request)
    {
        if (request.Kind == "plots")
        {
            string format = PrintOptions.Format(request.Format);
            return Pictures(
                BandCharts.Of(ToleranceFile.RepeatBands(sent.Record, "tolerance.json"), new ChartChoices()),
                format
            );
        }

        if (request.Kind != "report")
            throw new InputException("There is no such download of a tolerance run.");
        using var page = new MemoryStream();
        page.Write(Encoding.UTF8.GetBytes(sent.Page));
        HtmlReport.WriteScripts(page);
        return new Download("tolerance.html", page.ToArray(), Notes: []);
    }

    /// <summary>The folder that the command writes, which the other commands read once it is unpacked.</summary>
    private static Download Folder(Codebook codebook)
    {
        using var page = new MemoryStream();
        HtmlReport.Write(CodebookReport.Of(codebook), page, command: "codebook");
        IEnumerable<ExportedFile> files = CodebookFile
            .Files(codebook)
            .Select(file => new ExportedFile(file.Name, Encoding.UTF8.GetBytes(file.Text())));
        return Bundle("codebook", [new ExportedFile("report.html", page.ToArray()), .. files], notes: []);
    }

    private static Report ReportOf(Run run)
    {
        Report report = run.ReadFront() is { } front ? StudyReports.Of(front) : DesignReport.Of(run.ReadExhibit());
        return run.Told(report);
    }

    private static Download Page(Report report)
    {
        using var page = new MemoryStream();
        HtmlReport.Write(report, page);
        return new Download("report.html", page.ToArray(), Notes: []);
    }

    private static Download Plots(Run?[] runs, string format)
    {
        var gallery = new Gallery
        {
            Designs = Views.Exhibits(runs),
            Fronts = runs is [{ } run] && run.ReadFront() is { } front ? [new NamedFront(run.Name, front)] : [],
        };
        return Pictures(Gallery.Kinds.SelectMany(kind => kind.Draw(gallery)), format);
    }

    private static Download Pictures(IEnumerable<Chart> charts, string format)
    {
        return Bundle($"plots-{format}", [.. charts.Select(Print)], notes: []);

        ExportedFile Print(Chart chart) => new($"{chart.Name}.{format}", new PrintOptions().Render([chart], format));
    }

    private static Download Export(Exhibit exhibit, string format)
    {
        ExportResult result = Exporter.Export(exhibit.Design, format, new ExportOptions { Spec = exhibit.Spec });
        List<string> notes = [.. result.Notes];
        if (result.Assessment is { Holds: false } failed)
            notes.AddRange([VerdictText.Headline(failed), .. VerdictText.Shortfalls(failed)]);

        return Bundle(NameOf(format), result.Files, notes);
    }

    private static Download Export(Codebook codebook, string format)
    {
        CodebookExportResult result = Exporter.ExportCodebook(codebook, format, new CodebookExportOptions());
        List<string> notes = [.. result.Notes];
        if (!result.Codebook.Holds)
            notes.Add(CodebookText.Headline(result.Codebook));
        return Bundle($"codebook-{NameOf(format)}", result.Files, notes);
    }

    private static string NameOf(string formats) => string.Join('-', formats.Split(',').Select(Spelling.Canonical));

    private static Download Bundle(string name, IReadOnlyList<ExportedFile> files, IReadOnlyList<string> notes)
    {
        if (files is [var only])
            return new Download(only.Name, only.Content.ToArray(), notes);
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ExportedFile file in files)
            {
                using Stream entry = archive.CreateEntry(file.Name).Open();
                entry.Write(file.Content.Span);
            }
        }
        return new Download($"{name}.zip", bytes.ToArray(), notes);
    }
}
