using Chronarray.Antennas;
using Chronarray.Checkpoints;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Optimization.Pareto;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Fronts;

/// <summary>
/// Runs a multi-objective optimiser on a spec. Every undominated point that it ever tries is archived, and measured
/// exactly at the end.
/// </summary>
internal sealed class EvolutionarySearch
{
    public const long DefaultEvaluations = 300_000;

    /// <summary>A limit missed by this many dB counts as much as a width that is twice its cap.</summary>
    private const double DbPerViolation = 20;

    /// <summary>An archive keeps at most about this many numbers. Past that, it is thinned to half.</summary>
    private const int MostArchivedNumbers = 1 << 25;

    private const int EvaluationsPerReport = 256;

    /// <summary>The progress bar keeps the rest for measuring the points exactly.</summary>
    private const double SearchShare = 0.95;

    private readonly FrontJob _job;
    private readonly FrontProblem _problem;
    private readonly SpecVariables _variables;
    private readonly SpecVariables.Decoder _decoder;
    private readonly QuickVerdict _verdict;
    private readonly double[] _point;
    private readonly double[] _closest;
    private ParetoArchive<Archived> _archive;
    private double _leastViolation = double.PositiveInfinity;

    public EvolutionarySearch(FrontJob job)
    {
        _job = job;
        _problem = job.Problem;
        _variables = new SpecVariables(_problem.Task);
        _decoder = _variables.NewDecoder();
        _verdict = new QuickVerdict(_variables.Layout, _problem.Task.Goal);
        _point = [.. _variables.Lower];
        _closest = [.. _variables.Upper];
        _archive = new ParetoArchive<Archived>(_problem.Figures.Length);
    }

    public FrontFinding Run(Func<FrontSpace, FrontOptimizer> create)
    {
        long evaluations = _job.Options.Evaluations ?? DefaultEvaluations;
        if (_point.Length == 0)
        {
            _archive.Add(_problem.Reference, new Archived(_point, _problem.Reference));
        }
        else
        {
            var random = new RandomStream(_job.Options.Seed, 0);
            var space = new FrontSpace(_point.Length, _problem.Figures.Length, evaluations, random);
            _job.Runner.Run(1, (_, _, budget) => Evolve(create(space), evaluations, budget));
        }

        // Exact measurement costs many evaluations a point, so it is spent only on those that can be kept.
        IReadOnlyList<Archived> kept = Thinned(_job.Options.MaxPoints);
        var measured = new MeasuredDesign?[kept.Count];
        _job.Runner.Workforce.Run(kept.Count, (index, _) => measured[index] = Measure(kept[index].Point));
        return new FrontFinding([.. measured.OfType<MeasuredDesign>()], _variables.ToDesign(_closest));
    }

    private void Evolve(FrontOptimizer optimizer, long evaluations, Budget budget)
    {
        IEnumerable<double[]> archived = ArchivedCosts();
        SavedTrials? saved = _job.Options.Journal is { } journal ? new(journal, _problem.Figures.Length) : null;
        foreach (Individual trial in optimizer.Trials())
        {
            if (budget.Used == evaluations || !budget.TrySpend())
                return;
            for (int d = 0; d < _point.Length; d++)
                _point[d] = _variables.Lower[d] + (trial.X[d] * (_variables.Upper[d] - _variables.Lower[d]));
            if (saved?.TryRecall(trial) != true)
            {
                _job.StartClock();
                Evaluate(trial);
                saved?.Add(trial);
            }

            if (trial.Violation < _leastViolation)
            {
                _leastViolation = trial.Violation;
                _point.CopyTo(_closest, 0);
            }

            if (trial.Violation == 0 && !_archive.Covers(trial.Costs))
                Archive(trial.Costs);
            _job.Observer?.Invoke(budget.Used, archived);
            if (budget.Used % EvaluationsPerReport == 0)
                _job.Progress.Report(SearchShare * budget.Used / evaluations);
        }
    }

    /// <summary>Each pass over this sequence reads the archive as it is then.</summary>
    private IEnumerable<double[]> ArchivedCosts()
    {
        foreach (Archived item in _archive.Items)
            yield return item.Costs;
    }

    private MeasuredDesign? Measure(double[] point)
    {
        Design design = _variables.ToDesign(point);
        if (_job.Options.Journal is not { } journal)
            return _problem.Measure(design);

        // A design that does not hold the limits is saved with no costs.
        ulong key = Journal.KeyOf("exact costs", writer => writer.WriteNumbers(point));
        using BinaryReader? saved = journal.Find(key);
        if (saved?.ReadNumbers() is { } costs)
            return costs.Length > 0 ? new MeasuredDesign(design.On(_problem.Spec.Hardware), costs) : null;

        MeasuredDesign? measured = _problem.Measure(design);
        journal.Add(key, writer => writer.WriteNumbers(measured?.Costs));
        return measured;
    }

    /// <summary>Fills in the costs of the trial whose variables are in <see cref="_point"/>.</summary>
    private void Evaluate(Individual trial)
    {
        _verdict.Load(_decoder.Decode(_point));
        double violation = _verdict.Overshoot() + (Math.Max(0, -_verdict.MarginDb()) / DbPerViolation);
        for (int axis = 0; axis < _problem.Figures.Length; axis++)
        {
            double cost = _problem.CostOf(_verdict.GoalValue(axis), axis);
            double worst = _problem.Reference[axis];
            trial.Costs[axis] = double.IsFinite(cost) ? cost : worst;
            violation += Math.Max(0, cost - worst) / (worst - _problem.Ideal[axis]);
        }

        trial.Violation = double.IsFinite(violation) ? violation : double.MaxValue;
    }

    private void Archive(double[] costs)
    {
        _archive.Add(costs, new Archived([.. _point], [.. costs]));
        if (_archive.Items.Count <= Math.Min(2 * FrontSearch.MostPoints, MostArchivedNumbers / _point.Length))
            return;
        // Keeping every other point, in order of cost, is quick at any size and thins the front evenly.
        Archived[] kept = [.. _archive.Items.OrderBy(item => item.Costs[0]).Where((_, index) => index % 2 == 0)];
        _archive = new ParetoArchive<Archived>(costs.Length);
        foreach (Archived item in kept)
            _archive.Add(item.Costs, item);
    }

    private List<Archived> Thinned(int most) =>
        Hypervolume
            .BestSubset([.. _archive.Items.Select(item => item.Costs)], _problem.Reference, most)
            .ConvertAll(index => _archive.Items[index]);

    private sealed record Archived(double[] Point, double[] Costs);
}
