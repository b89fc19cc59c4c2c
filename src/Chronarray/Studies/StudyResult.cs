namespace Chronarray.Studies;

/// <summary>A study whose runs have all ended.</summary>
internal sealed class StudyResult
{
    public StudyResult(Study study, Outcome[] outcomes)
    {
        Study = study;
        Outcomes = outcomes;
        Standing[][][] byProblem =
        [
            .. study.Contests.Select(
                (contest, problem) =>
                    contest.Scores.Select((_, score) => Standing.Of(study, outcomes, problem, score)).ToArray()
            ),
        ];
        Tables = [.. byProblem.SelectMany(tables => tables)];
        MainTables = [.. byProblem.Select(tables => tables[0])];
    }

    public Study Study { get; }

    public Outcome[] Outcomes { get; }

    /// <summary>One for each problem and score, with a row a method.</summary>
    public IReadOnlyList<Standing[]> Tables { get; }

    /// <summary>One for each problem, by its first score.</summary>
    public IReadOnlyList<Standing[]> MainTables { get; }
}
