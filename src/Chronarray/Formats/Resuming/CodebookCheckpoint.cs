using System.Globalization;
using Chronarray.Codebooks;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>A search for a codebook, as its checkpoint describes it.</summary>
/// <param name="Spec">The hardware and the limits.</param>
/// <param name="Aims">Where the entries point.</param>
/// <param name="Seed">The seed of every random choice.</param>
internal sealed record CodebookCheckpoint(Spec Spec, IReadOnlyList<ScanAim> Aims, long Seed)
{
    public const string Command = "codebook";
    public const string AimsKey = "aims";

    public static CodebookCheckpoint From(JobDescription job)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        IEnumerable<ScanAim> aims = job[AimsKey]
            .Split(' ')
            .Select(aim => aim.Split(','))
            .Select(angles => new ScanAim(double.Parse(angles[0], plain), double.Parse(angles[1], plain)));
        return new CodebookCheckpoint(job.Spec, [.. aims], long.Parse(job["seed"], plain));
    }

    public JobDescription Describe() =>
        new(
            Command,
            Spec,
            [
                (AimsKey, string.Join(' ', Aims.Select(aim => Invariant($"{aim.AngleDeg},{aim.PhiDeg}")))),
                ("seed", Invariant($"{Seed}")),
            ]
        );
}
