using Chronarray.Formats;

namespace Chronarray.Cli.Output;

/// <summary>Writes a result that is one file, under the same rule as a folder's.</summary>
internal static class SingleFile
{
    /// <exception cref="InputException">The file may not be written. Nothing has changed.</exception>
    public static void Write(string path, Action<Stream> write, ReplacementRule rule, bool replacesEarlierResult)
    {
        if (rule.Admit(path, replacesEarlierResult, new OutputFile(path, write)))
            TextFile.Write(path, write);
    }
}
