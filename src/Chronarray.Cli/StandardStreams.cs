using System.Text;

namespace Chronarray.Cli;

/// <summary>Makes signs such as ° come out right: as UTF-8 in a pipe or a file, and on any console.</summary>
internal static class StandardStreams
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static void UseUnicode()
    {
        if (!OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
            return;
        }

        // Any other encoding would become the console's code page, and stay so after this process has ended.
        // With UTF-16, .NET leaves the code page alone, and hands the console characters in place of bytes.
        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
            Console.SetOut(Utf8Writer(Console.OpenStandardOutput));
        if (Console.IsErrorRedirected)
            Console.SetError(Utf8Writer(Console.OpenStandardError));
    }

    private static StreamWriter Utf8Writer(Func<Stream> open) => new(open(), Utf8) { AutoFlush = true };
}
