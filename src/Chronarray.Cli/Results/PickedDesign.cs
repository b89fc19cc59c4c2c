using Chronarray.Antennas;
using Chronarray.Cli.Output;
using Chronarray.Formats;

namespace Chronarray.Cli.Results;

/// <summary>The one file that pick writes.</summary>
internal static class PickedDesign
{
    /// <summary>The deepest design of a result is best/PROBLEM/METHOD.csv.</summary>
    private const int DeepestFile = 3;

    private static readonly ResultKind[] KindsWithDesigns =
    [
        new SearchFolder(),
        new FrontFolder(),
        new CompareFolder(force: false),
        new ListedResult("export", []),
    ];

    public static void Write(Design design, string path, string frontFolder, bool force)
    {
        bool namesAFile = path.Length > 0 && !Directory.Exists(path);
        if (!namesAFile || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException(
                $"--out is {Source.Quote(path)}, but must name a file in a folder that exists, such as design.csv."
            );
        }

        var rule = new ReplacementRule("pick", force);
        rule.AddInputs(new FrontFolder().EarlierFiles(frontFolder).Select(name => Path.Combine(frontFolder, name)));
        bool isEarlierPick = IsUneditedDesign(path) && !IsPartOfAResult(path) && !IsPartOfAResult(RealPath.Of(path));
        SingleFile.Write(path, OutputFile.OfText(path, DesignFile.ToCsv(design)).Write, rule, isEarlierPick);
    }

    /// <summary>Whether the file is a design, letter for letter as Chronarray writes it.</summary>
    private static bool IsUneditedDesign(string path)
    {
        string text = ExistingFile.ReadText(path);

        // The user did not ask for this file to be read, and needs no notes on it.
        using var quiet = new ReadLog(_ => { });
        try
        {
            return text.Length > 0 && DesignFile.ToCsv(DesignFile.Parse(text)) == text;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool IsPartOfAResult(string path)
    {
        string fullPath = Path.GetFullPath(path);
        string? folder = Path.GetDirectoryName(fullPath);
        for (int depth = 1; depth <= DeepestFile; depth++)
        {
            if (folder is null)
                break;

            string name = Path.GetRelativePath(folder, fullPath).Replace(Path.DirectorySeparatorChar, '/');
            foreach (ResultKind kind in KindsWithDesigns)
            {
                if (kind.EarlierFiles(folder).Contains(name, RealPath.Comparer))
                    return true;
            }

            folder = Path.GetDirectoryName(folder);
        }

        return false;
    }
}
