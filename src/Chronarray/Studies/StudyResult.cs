namespace Chronarray.Studies;

/// <summary>A study whose runs have all ended.</summary>
internal sealed class StudyResult
{
    public StudyResult(Study study, Outcome[] outcomes)
    {
        Study = study;
        Outcomes = outcomes;
        MethodStatistics[][][] byProblem =
        [
            .. study.Benchmarks.Select(
                (benchmark, problem) =>
                    benchmark
                        .Scores.Select((_, score) => MethodStatistics.Of(study, outcomes, problem, score))
                        .ToArray()
            ),
        ];
        Tables = [.. byProblem.SelectMany(tables => tables)];
        MainTables = [.. byProblem.Select(tables => tables[0])];
    }

    public Study Study { get; }

    public Outcome[] Outcomes { get; }

    /// <summary>One for each problem and score, with a row a method.</summary>
    public IReadOnlyList<MethodStatistics[]> Tables { get; }

    /// <summary>One for each problem, by its first score.</summary>
    public IReadOnlyList<MethodStatistics[]> MainTables { get; }
}
