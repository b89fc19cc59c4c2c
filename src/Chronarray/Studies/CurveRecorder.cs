namespace Chronarray.Studies;

/// <summary>
/// Turns a run's improvements into its best score at even steps of the budget, and notes when the target was first met.
/// </summary>
internal sealed class CurveRecorder(Score score, long budget, double? target)
{
    private const int MostMarks = 100;

    private readonly long[] _marks = Marks(budget);
    private readonly List<double?> _passed = [];
    private double? _best;
    private long? _reachedAt;

    /// <summary>The counts of evaluations at which curves are sampled.</summary>
    public static long[] Marks(long budget)
    {
        int count = (int)Math.Min(MostMarks, budget);
        return [.. Enumerable.Range(1, count).Select(mark => (long)((Int128)budget * mark / count))];
    }

    /// <summary>Takes a value that was known after so many evaluations. The counts must not fall.</summary>
    public void Add(long evaluations, double? value)
    {
        while (_passed.Count < _marks.Length && _marks[_passed.Count] < evaluations)
            _passed.Add(_best);
        if (value is not { } known || !double.IsFinite(known) || score.Reaches(_best, known))
            return;
        _best = known;
        if (target is { } wanted && score.Reaches(known, wanted))
            _reachedAt ??= evaluations;
    }

    /// <summary>
    /// The outcome with its curve and its success. The final score alone decides success, whatever the search believed
    /// on the way.
    /// </summary>
    public Outcome Complete(Outcome outcome)
    {
        Add(outcome.Evaluations, null);
        bool? success = target is { } wanted ? score.Reaches(outcome.Scores[0], wanted) : null;
        return outcome with
        {
            Success = success,
            EvaluationsToTarget = success == true ? _reachedAt ?? outcome.Evaluations : null,
            Curve = [.. _passed, .. Enumerable.Repeat(outcome.Scores[0], _marks.Length - _passed.Count)],
        };
    }
}
