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

    public static string Headline(StoredFront front)
    {
        if (front.BestCompromise is not { } best)
            return "No design was found that holds the spec's limits, so the front is empty.";

        string noun = front.Costs.Count == 1 ? "point" : "points";
        return Invariant($"The front has {front.Costs.Count:N0} {noun}. ")
            + Invariant($"The best compromise is point {best + 1}: {Describe(front.Over, front.ValuesAt(best))}.");
    }

    public static List<string> Remarks(Front front) => [.. Obstacles(front), .. Indicators(front), .. Ending(front)];

    /// <summary>Why a front is empty: what no design can do, and what the nearest one misses.</summary>
    public static List<string> Obstacles(Front front) =>
        front.Closest is { } closest
            ?
            [
                .. Feasibility.Disprove(front.Spec).Select(VerdictText.Proof),
                .. VerdictText.Shortfalls(Judge.Assess(closest, front.Spec)),
            ]
            : [];

    /// <summary>The measures by which fronts are compared. One sentence, or none.</summary>
    public static string[] Indicators(Front front)
    {
        if (front.Closest is not null || front.Points.Count == 0)
            return [];

        string measures = Invariant($"the hypervolume is {front.Hypervolume:G6} and R2 is {front.R2:G4}");
        string reference = Describe(front.Over, front.ReferencePoint);
        return [$"For comparing fronts, {measures}. Their reference point has {reference}."];
    }

    public static string[] Ending(Front front)
    {
        FrontOptions options = front.Options;
        string run = VerdictText.Run(front.StopReason, front.Elapsed, front.Evaluations, options.Method, options.Seed);
        return front.Spec.Goal.Count > 0 ? ["A front does not use the spec's goal.", run] : [run];
    }

    /// <summary>The ends of the front, its best compromise, and the points that stand best for the rest.</summary>
    public static SummaryTable Sample(StoredFront front)
    {
        int best = front.BestCompromise ?? 0;
        var spread = Hypervolume.BestSubset([.. front.Costs], front.Problem.Reference, ShownPoints);
        return TableOf(front, spread.Append(best).Distinct().Order());
    }

    public static SummaryTable AllPoints(StoredFront front) => TableOf(front, Enumerable.Range(0, front.Costs.Count));

    public static string Describe(IEnumerable<string> names, IEnumerable<double> values) =>
        string.Join(", ", names.Zip(values, (name, value) => $"{FigureText.Named(name).Words} {Value(name, value)}"));

    /// <summary>Adding 0 keeps a small negative value from reading as -0.000.</summary>
    public static string Number(double value) => Invariant($"{Math.Round(value, 3) + 0.0:F3}");

    private static SummaryTable TableOf(StoredFront front, IEnumerable<int> indexes)
    {
        IEnumerable<string> headings = front.Over.Select(name => LimitWords.Capitalised(FigureText.Named(name).Words));
        return new SummaryTable(["Point", .. headings], [.. indexes.Select(RowOf)]);

        SummaryRow RowOf(int index)
        {
            string label = index == front.BestCompromise ? $"{index + 1} (best compromise)" : $"{index + 1}";
            return new SummaryRow([label, .. front.Over.Zip(front.ValuesAt(index), Value)]);
        }
    }

    private static string Value(string name, double value) => FigureText.Of(value, FigureText.Named(name).Unit);
}
