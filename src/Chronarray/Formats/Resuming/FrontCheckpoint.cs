using System.Globalization;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats;

/// <summary>A search for a front, as its checkpoint describes it.</summary>
/// <param name="Spec">The hardware and the limits.</param>
/// <param name="Over">The figures.</param>
/// <param name="Options">Threads and the time limit are not stored, since they may change when a run resumes.</param>
internal sealed record FrontCheckpoint(Spec Spec, IReadOnlyList<string> Over, FrontOptions Options)
{
    public const string Command = "front";

    public static FrontCheckpoint From(JobDescription job)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        FrontMethod method = FrontMethods.Named(job["method"]);
        var options = new FrontOptions
        {
            Method = method.Name,
            Settings = method
                .Settings.Where(setting => job[setting.Name].Length > 0)
                .ToDictionary(setting => setting.Name, setting => double.Parse(job[setting.Name], plain)),
            Seed = long.Parse(job["seed"], plain),
            Evaluations = job["evaluations"].Length > 0 ? long.Parse(job["evaluations"], plain) : null,
            FloorDb = double.Parse(job["floor_db"], plain),
            MaxPoints = int.Parse(job["points"], plain),
        };
        return new FrontCheckpoint(job.Spec, job["over"].Split(','), options);
    }

    public JobDescription Describe()
    {
        FrontMethod method = FrontMethods.Named(Options.Method);
        return new JobDescription(
            Command,
            Spec,
            [
                ("over", string.Join(',', Over.Select(figure => figure.Trim()))),
                ("method", method.Name),
                .. method
                    .Settings.Where(setting => Options.Settings.ContainsKey(setting.Name))
                    .Select(setting => (setting.Name, Invariant($"{Options.Settings[setting.Name]}"))),
                ("seed", Invariant($"{Options.Seed}")),
                ("evaluations", Invariant($"{Options.Evaluations}")),
                ("floor_db", Invariant($"{Options.FloorDb}")),
                ("points", Invariant($"{Options.MaxPoints}")),
            ]
        );
    }
}
