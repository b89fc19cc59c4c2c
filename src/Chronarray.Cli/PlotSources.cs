using Chronarray.Antennas;
using Chronarray.Cli.Results;
using Chronarray.Formats;
using Chronarray.Reports.Charts;
using Chronarray.Studies;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

/// <summary>Opens what the plot command is given, by what each file or folder holds.</summary>
/// <param name="gallery">Where it goes.</param>
/// <param name="codebooks">Where any codebooks go.</param>
/// <param name="spec">Stands in place of a folder's own.</param>
/// <param name="readDesign">Reads a design file with the command's options.</param>
internal sealed class PlotSources(
    Gallery gallery,
    List<NamedCodebook> codebooks,
    Spec? spec,
    Func<string, Spec?, Design> readDesign
)
{
    private const int MostSources = 16;

    private static readonly string[] RecordNames =
    [
        SearchFolder.RecordName,
        FrontFolder.RecordName,
        ToleranceFolder.RecordName,
        StudyFolder.PlanName,
        CodebookFile.RecordName,
    ];

    public void Add(string[] paths, string[] labels)
    {
        if (paths.Length > MostSources)
        {
            throw new InputException(
                $"There are {paths.Length} sources; the limit is {MostSources}. Plot fewer at a time."
            );
        }

        if (labels.Length != 0 && labels.Length != paths.Length)
        {
            throw new InputException(
                $"There are {paths.Length} sources and {labels.Length} labels. Give --label once for each, in order."
            );
        }

        string[] names = labels.Length > 0 ? labels : DefaultLabels(paths);
        for (int i = 0; i < paths.Length; i++)
            Add(paths[i], names[i]);
    }

    /// <summary>Each source's short name, or its path where another has the same one.</summary>
    private static string[] DefaultLabels(string[] paths)
    {
        string[] names = Array.ConvertAll(paths, ShortName);
        return [.. names.Select((name, i) => names.Count(other => other == name) > 1 ? paths[i] : name)];
    }

    private static string ShortName(string path) =>
        Directory.Exists(path) ? new DirectoryInfo(path).Name : Path.GetFileNameWithoutExtension(path);

    private void Add(string path, string label)
    {
        if (!Directory.Exists(path))
        {
            AddFile(path, label);
            return;
        }
        string[] records = [.. RecordNames.Select(name => Path.Combine(path, name)).Where(File.Exists)];
        if (records.Length == 0 && !File.Exists(Path.Combine(path, SearchFolder.DesignName)))
        {
            throw new InputException(
                $"{path}: This folder holds no result. "
                    + "Give a design file, or a folder that synthesize, front, codebook, tolerance or compare wrote."
            );
        }

        foreach (string file in records.DefaultIfEmpty(Path.Combine(path, SearchFolder.DesignName)))
            AddFile(file, label);
    }

    private void AddFile(string path, string label)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        switch (Path.GetFileName(path))
        {
            case SearchFolder.RecordName:
                var stored = StoredResult.Parse(TextFile.Read(path), path);
                AddDesign(Path.Combine(folder, SearchFolder.DesignName), label, spec ?? stored.Spec, stored);
                break;
            case FrontFolder.RecordName:
                gallery.Fronts.Add(new NamedFront(label, FrontFile.Read(path)));
                break;
            case CodebookFile.RecordName:
                if (spec is not null)
                {
                    throw new InputException(
                        $"{folder}: A codebook's entries each have their own spec. Leave --spec off, "
                            + $"or plot one entry, such as {Path.Combine(folder, CodebookFile.DesignName(0))}."
                    );
                }

                codebooks.Add(new NamedCodebook(label, CodebookFile.Read(folder)));
                break;
            case ToleranceFolder.RecordName:
                gallery.Tolerances.Add(() => ToleranceFile.RepeatBands(TextFile.Read(path), path));
                break;
            case StudyFolder.PlanName:
                if (gallery.Study is not null)
                    throw new InputException($"{folder}: This is a second comparison. Plot them one at a time.");
                gallery.Study = ReadStudy(folder);
                break;
            case string name when name.EndsWith(".json", StringComparison.OrdinalIgnoreCase):
                throw new InputException(
                    $"{path}: A record is known by its name, one of {string.Join(", ", RecordNames)}. "
                        + "Give its folder, or a design file."
                );
            default:
                AddDesign(path, label, spec, stored: null);
                break;
        }
    }

    private static StudyResult ReadStudy(string location)
    {
        var folder = StudyFolder.Open(location);
        return new StudyResult(folder.Study, [.. Enumerable.Range(0, folder.Study.RunCount).Select(OutcomeOf)]);

        Outcome OutcomeOf(int run) =>
            folder.Load(run)?.Outcome
            ?? throw new InputException(
                $"{location}: This comparison is not finished. "
                    + $"Continue it with: chronarray compare --resume {SlurmJobs.Quote(location)}"
            );
    }

    private void AddDesign(string path, string label, Spec? ownSpec, StoredResult? stored)
    {
        Design design = readDesign(path, ownSpec);
        try
        {
            gallery.Designs.Add(
                new Exhibit(label, design, ownSpec) { History = stored?.History ?? [], Stages = stored?.Stages ?? [] }
            );
        }
        catch (InputException e)
        {
            throw new InputException($"{path}: {e.Message}", e);
        }
    }
}
