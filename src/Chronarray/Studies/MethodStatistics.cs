namespace Chronarray.Studies;

/// <summary>How one method did on one problem by one score, over all seeds.</summary>
internal sealed record MethodStatistics(
    string Problem,
    string Method,
    Score Score,
    IReadOnlyList<Outcome> Runs,
    Sample Sample
)
{
    /// <summary>The threshold on corrected p-values.</summary>
    public const double Significance = 0.05;

    /// <summary>Of the rank-sum test against the first method; null for that method.</summary>
    public double? P { get; private init; }

    /// <summary>Corrected for all the methods tested on this problem and score.</summary>
    public double? HolmP { get; private init; }

    /// <summary>The share of pairs of runs in which this method beats the first, a tie counting half.</summary>
    public double? WinShare { get; private init; }

    public string? AgainstFirst =>
        HolmP switch
        {
            null => null,
            >= Significance => "undecided",
            _ => WinShare > 0.5 ? "better" : "worse",
        };

    public int? Successes => Runs[0].Success is null ? null : Runs.Count(run => run.Success == true);

    /// <summary>The median over the runs that succeeded.</summary>
    public double? EvaluationsToTarget =>
        new Sample(
            Runs.Where(run => run.Success == true).Select(run => (double?)run.EvaluationsToTarget),
            higherIsBetter: false
        ).FromBest(0.5);

    /// <summary>The runs' scores at each mark of their curves; none where they have no curves.</summary>
    public IEnumerable<Sample> Curve() =>
        Enumerable
            .Range(0, Runs.Min(run => run.Curve?.Length ?? 0))
            .Select(mark => new Sample(Runs.Select(run => run.Curve![mark]), Score.HigherIsBetter));

    /// <summary>Every method's statistics on one problem by one score, from the outcomes of the whole study.</summary>
    public static MethodStatistics[] Of(Study study, Outcome[] outcomes, int problem, int score)
    {
        StudyPlan plan = study.Plan;
        Score scoredBy = study.Benchmarks[problem].Scores[score];
        var rows = new MethodStatistics[plan.Methods.Count];
        for (int method = 0; method < rows.Length; method++)
        {
            int firstRun = ((problem * plan.Methods.Count) + method) * plan.Seeds;
            Outcome[] runs = outcomes[firstRun..(firstRun + plan.Seeds)];
            var sample = new Sample(runs.Select(run => run.Scores[score]), scoredBy.HigherIsBetter);
            rows[method] = new MethodStatistics(
                plan.Problems[problem].Name,
                plan.Methods[method].Label,
                scoredBy,
                runs,
                sample
            );
        }

        (double P, double LowerShare)[] tests =
        [
            .. rows[1..].Select(other => RankSum.Test(other.Sample.Losses, rows[0].Sample.Losses)),
        ];
        double[] corrected = RankSum.Holm([.. tests.Select(test => test.P)]);
        for (int i = 0; i < tests.Length; i++)
            rows[i + 1] = rows[i + 1] with { P = tests[i].P, HolmP = corrected[i], WinShare = tests[i].LowerShare };
        return rows;
    }
}
