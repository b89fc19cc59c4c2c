using System.Buffers.Binary;
using System.Text;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>A search's saved state: a line that names the format, the run's fingerprint, the state, and a checksum of all three.</summary>
/// <param name="Run">Stands for everything that decides the result.</param>
/// <param name="State">Empty until a method has saved one.</param>
internal sealed record CheckpointFile(ulong Run, byte[] State)
{
    private static ReadOnlySpan<byte> Heading => "chronarray checkpoint 1\n"u8;

    /// <summary>Threads and the time limit are left out, since they may change between the parts of a run.</summary>
    public static ulong Fingerprint(Spec spec, SynthesisOptions options) =>
        Hash(
            Encoding.UTF8.GetBytes(
                string.Join(
                    '\n',
                    [
                        Invariant(
                            $"{ResultFile.ProductVersion} {Methods.For(options).Name} {options.Seed} {options.Evaluations}"
                        ),
                        .. options
                            .Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal)
                            .Select(setting => Invariant($"{setting.Key}={setting.Value}")),
                        SpecFile.Identity(spec with { Title = null }),
                        options.From is null ? "" : DesignFile.ToCsv(options.From),
                    ]
                )
            )
        );

    /// <summary>Whether a file begins as a checkpoint of any format does, though it may be cut short.</summary>
    public static bool MayBeOne(string head)
    {
        const string Words = "chronarray checkpoint ";
        return head.StartsWith(Words, StringComparison.Ordinal) || Words.StartsWith(head, StringComparison.Ordinal);
    }

    /// <summary>Null when the file is missing, unreadable, damaged or of another format.</summary>
    public static CheckpointFile? Read(string path)
    {
        byte[] bytes;
        try
        {
            // A pipe or a device has no length, and reading one may never end.
            bytes = new FileInfo(path).Length > 0 ? File.ReadAllBytes(path) : [];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
        int stateAt = Heading.Length + sizeof(ulong),
            sumAt = bytes.Length - sizeof(ulong);
        return
            sumAt >= stateAt
            && bytes.AsSpan().StartsWith(Heading)
            && BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(sumAt)) == Hash(bytes.AsSpan(0, sumAt))
            ? new CheckpointFile(
                BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(Heading.Length)),
                bytes[stateAt..sumAt]
            )
            : null;
    }

    public void Write(string path)
    {
        byte[] bytes = [.. Heading, .. new byte[sizeof(ulong)], .. State, .. new byte[sizeof(ulong)]];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(Heading.Length), Run);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(^sizeof(ulong)), Hash(bytes.AsSpan(..^sizeof(ulong))));
        TextFile.WriteBytes(path, bytes, survivesPowerLoss: State.Length > 0);
    }

    /// <summary>FNV-1a. It guards against accidents only, and needs no cryptographic library to be loaded.</summary>
    private static ulong Hash(ReadOnlySpan<byte> bytes)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte value in bytes)
            hash = (hash ^ value) * 0x100000001B3;
        return hash;
    }
}
