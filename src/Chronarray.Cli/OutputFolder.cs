using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

/// <summary>Where a result goes. It is proved writable before the search, and folders made for it are removed if they stay empty.</summary>
internal sealed class OutputFolder : IDisposable
{
    public const string DesignName = "design.csv", ResultName = "result.json";

    private const string ReportName = "report.html", ClaimName = ".running";

    private readonly List<string> _created = [];
    private FileStream? _claim;

    private OutputFolder(string location) => Location = location;

    public string Location { get; }

    public bool HoldsAResult => new[] { DesignName, ResultName, ReportName }.Any(name => File.Exists(Path.Combine(Location, name)));

    /// <summary>The folder that the user named, whether or not it holds an earlier result.</summary>
    public static OutputFolder Named(string location) => Named(location, DesignName, ResultName, ReportName);

    /// <summary>The same, for a command that writes these files.</summary>
    public static OutputFolder Named(string location, params string[] fileNames)
    {
        if (location.Length == 0)
            throw new InputException("--out is empty. Give a folder, or leave --out off for a new one named after the spec.");
        foreach (string name in fileNames)
        {
            if (Directory.Exists(Path.Combine(location, name)))
                throw new InputException($"{Path.Combine(location, name)}: A folder stands where this file goes. Give another --out.");
        }

        var folder = new OutputFolder(location);
        folder.Claim($".{Path.GetRandomFileName()}.tmp");

        // It only proves the folder writable, and a kill would leave it behind.
        folder._claim?.Dispose();
        return folder;
    }

    /// <summary>The first of name, name-2, name-3 and so on that is free in the working folder.</summary>
    public static OutputFolder NewFor(string specPath)
    {
        string name = NameFor(specPath);
        for (int number = 1; ; number++)
        {
            var folder = new OutputFolder(number == 1 ? name : $"{name}-{number}");

            // The claim's fixed name keeps two runs that start together out of one folder.
            if (!Path.Exists(folder.Location) && folder.Claim(ClaimName))
                return folder;
        }
    }

    /// <summary>Of the folders that <see cref="NewFor"/> may have made, the one last written that holds this run's checkpoint.</summary>
    public static OutputFolder Unfinished(string specPath, ulong run)
    {
        string name = NameFor(specPath);
        return Named(new DirectoryInfo(".").EnumerateDirectories()
            .Where(folder => (folder.Name == name || folder.Name.StartsWith($"{name}-", StringComparison.Ordinal)) && RunCheckpoint.IsIn(folder.Name, run))
            .MaxBy(folder => folder.LastWriteTimeUtc)?.Name
            ?? throw new InputException($"No folder named after {name} holds a checkpoint of this run. Give the spec and options that began it, or its folder with --out."));
    }

    /// <summary>Writes the design first: the rest can be made from it.</summary>
    public void Write(SynthesisResult result)
    {
        DesignFile.Write(result.Design, Path.Combine(Location, DesignName));
        TextFile.Write(Path.Combine(Location, ResultName), ResultFile.ToJson(result));
        HtmlReport.Write(DesignReport.Of(result), Path.Combine(Location, ReportName));
        _created.Clear();

        // A killed run's claim outlives it.
        if (_claim?.Name != Path.GetFullPath(Path.Combine(Location, ClaimName)) && File.Exists(Path.Combine(Location, ClaimName)))
            File.Delete(Path.Combine(Location, ClaimName));
    }

    public override string ToString() => $"{DesignName}, {ResultName} and {ReportName} in {Location}";

    public void Dispose()
    {
        _claim?.Dispose();
        foreach (string folder in _created)
        {
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }

    private static string NameFor(string specPath) => Path.GetFileNameWithoutExtension(specPath) is { Length: > 0 } stem ? stem : "result";

    /// <summary>False when another run holds the claim.</summary>
    private bool Claim(string fileName)
    {
        string path = Path.Combine(Location, fileName);
        try
        {
            for (string? folder = Path.GetFullPath(Location); folder is not null && !Path.Exists(folder); folder = Path.GetDirectoryName(folder))
                _created.Add(folder);
            Directory.CreateDirectory(Location);
            _claim = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            return true;
        }
        catch (IOException) when (File.Exists(path))
        {
            return false;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Dispose();
            throw new InputException($"{Location}: This can't be the output folder. {e.Message} Give a writable folder with --out.", e);
        }
    }
}
