using Chronarray.Formats;
using Chronarray.Optimization.Pareto;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Reports;

/// <summary>A front in sentences and a short table. The terminal and the report show the same ones.</summary>
internal static class FrontText
{
    private const int ShownPoints = 12;

    public static string Headline(StoredFront front) =>
        front.BestCompromise is { } best
            ? Invariant(
                $"The front has {front.Costs.Count:N0} {(front.Costs.Count == 1 ? "point" : "points")}. The best compromise is point {best + 1}: {Describe(front.Over, front.ValuesAt(best))}."
            )
            : "No design was found that holds the spec's limits, so the front is empty.";

    public static List<string> Remarks(Front front)
    {
        List<string> remarks =
            front.Closest is { } closest
                ?
                [
                    .. VerdictText.Shortfalls(Judge.Assess(closest, front.Spec)),
                    .. Feasibility.Disprove(front.Spec).Select(VerdictText.Proof),
                ]
            : front.Points.Count == 0 ? []
            :
            [
                Invariant(
                    $"Hypervolume {front.Hypervolume:G6} and R2 {front.R2:G4}, up to {Describe(front.Over, front.ReferencePoint)}."
                ),
            ];
        if (front.Spec.Goal.Count > 0)
            remarks.Add("A front does not use the spec's goal.");
        remarks.Add(
            VerdictText.Run(
                front.StopReason,
                front.Elapsed,
                front.Evaluations,
                front.Options.Method,
                front.Options.Seed
            )
        );
        return remarks;
    }

    /// <summary>The ends of the front, its best compromise, and the points that stand best for the rest.</summary>
    public static SummaryTable Sample(StoredFront front)
    {
        int best = front.BestCompromise ?? 0;
        return new SummaryTable(
            ["Point", .. front.Over],
            [
                .. Hypervolume
                    .BestSubset([.. front.Costs], front.Problem.Reference, ShownPoints)
                    .Append(best)
                    .Distinct()
                    .Order()
                    .Select(index => new SummaryRow([
                        $"{index + 1}{(index == best ? " (best compromise)" : "")}",
                        .. front.ValuesAt(index).Select(Number),
                    ])),
            ]
        );
    }

    public static string Describe(IEnumerable<string> names, IEnumerable<double> values) =>
        string.Join(", ", names.Zip(values, (name, value) => $"{name} {Number(value)}"));

    public static string Number(double value) => Invariant($"{Math.Round(value, 3) + 0.0:F3}");
}
