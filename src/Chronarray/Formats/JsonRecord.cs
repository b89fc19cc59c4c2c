using System.Text.Json;

namespace Chronarray.Formats;

/// <summary>Opens a record that a command wrote as JSON, and turns every fault in it into a message.</summary>
/// <param name="Subject">What it records, such as "a front".</param>
/// <param name="Command">The command that writes it.</param>
/// <param name="FormatVersion">The one version that is read.</param>
internal sealed record JsonRecord(string Subject, string Command, int FormatVersion)
{
    private string Remedy => $"Give a folder that 'chronarray {Command}' wrote.";

    /// <exception cref="InputException">The text is not such a record.</exception>
    public T Parse<T>(string text, string sourceName, Func<JsonElement, T> read)
    {
        var source = new Source(sourceName);
        try
        {
            using var document = JsonDocument.Parse(TextFile.Normalize(text));
            int version = document.RootElement.GetProperty("format_version").GetInt32();
            if (version != FormatVersion)
            {
                throw new InputException(
                    $"Its format version is {version}, and this Chronarray reads {FormatVersion}. "
                        + "Use the release that wrote it."
                );
            }

            return read(document.RootElement);
        }
        catch (InputException e)
        {
            throw source.Error(e.Message);
        }
        catch (JsonException e)
        {
            int line = (int)(e.LineNumber ?? 0) + 1;
            throw source.Error(line, $"This is not valid JSON. {Remedy}");
        }
        catch (Exception e) when (e is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw source.Error($"This is not the whole record of {Subject}. {Remedy}");
        }
    }
}
