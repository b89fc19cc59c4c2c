using System.Buffers.Binary;
using System.Text;
using Chronarray.Checkpoints;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>
/// A search's saved state: a line that names the format, the run's fingerprint, the state, and a checksum of all three.
/// </summary>
/// <param name="Run">Stands for everything that decides the result.</param>
/// <param name="State">Empty until a method has saved one.</param>
internal sealed record CheckpointFile(ulong Run, byte[] State)
{
    private static ReadOnlySpan<byte> Heading => "chronarray checkpoint 1\n"u8;

    /// <summary>Threads and the time limit are left out, since they may change between the parts of a run.</summary>
    public static ulong Fingerprint(Spec spec, SynthesisOptions options)
    {
        IMethod method = Methods.For(options);
        SortedDictionary<string, double> settings = ChangedDefaults.AgainstFormer(options.Settings, method.Settings);
        string[] lines =
        [
            Invariant($"{ResultFile.ProductVersion} {method.Name} {options.Seed} {options.Evaluations}"),
            .. settings.Select(setting => Invariant($"{setting.Key}={setting.Value}")),
            SpecFile.Identity(spec with { Title = null }),
            options.From is null ? "" : DesignFile.ToCsv(options.From),
        ];
        return Checksum.Of(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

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

        int stateAt = Heading.Length + sizeof(ulong);
        int sumAt = bytes.Length - sizeof(ulong);
        if (sumAt < stateAt || !bytes.AsSpan().StartsWith(Heading))
            return null;
        if (BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(sumAt)) != Checksum.Of(bytes.AsSpan(0, sumAt)))
            return null;

        ulong run = BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(Heading.Length));
        return new CheckpointFile(run, bytes[stateAt..sumAt]);
    }

    public void Write(string path)
    {
        byte[] bytes = [.. Heading, .. new byte[sizeof(ulong)], .. State, .. new byte[sizeof(ulong)]];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(Heading.Length), Run);
        BinaryPrimitives.WriteUInt64LittleEndian(
            bytes.AsSpan(^sizeof(ulong)),
            Checksum.Of(bytes.AsSpan(..^sizeof(ulong)))
        );
        TextFile.WriteBytes(path, bytes, survivesPowerLoss: State.Length > 0);
    }
}
