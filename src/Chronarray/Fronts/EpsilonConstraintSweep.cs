using Chronarray.Antennas;
using Chronarray.Checkpoints;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Optimization.Pareto;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Fronts;

/// <summary>
/// The ε-constraint method: the gradient solver swept over limits, in rounds of descents that start from the front so
/// far. Work is counted, not timed, and a round is planned before it runs, so threads never change the front.
/// </summary>
internal sealed class EpsilonConstraintSweep
{
    /// <summary>With fewer descents than this behind it, the sweep explores and does not stop.</summary>
    private const int LeastSubproblems = 32;

    /// <summary>It also explores for this share of its work.</summary>
    private const double ExploringShare = 0.15;

    // The work allowed is N·(a + b·N) for N elements, within bounds, in the units of WorkModel.
    private const double WorkPerElement = 2.8e5;
    private const double WorkPerSquaredElement = 5e3;
    private const double LeastWork = 3e6;
    private const double MostWork = 4e7;

    // How often each corner is tried: from fresh starts, or else from a design that meets the limits.
    private const int FreshCornerTries = 4;
    private const int WarmCornerTries = 2;

    // A round has two subproblems for every 16 so far. Small rounds learn sooner, and large ones keep threads busy.
    private const int SolvedPerPair = 16;
    private const int SmallestRound = 8;
    private const int LargestRound = 32;

    /// <summary>The progress bar keeps the rest for choosing the points.</summary>
    private const double SearchShare = 0.99;

    private static readonly MethodSetting EffortSetting = MethodSetting.Number(
        "effort",
        1,
        0.01,
        1000,
        "A factor on the work allowed."
    );

    private readonly FrontJob _job;
    private readonly FrontProblem _problem;
    private readonly ParetoArchive<MeasuredDesign> _archive;
    private readonly double _allowedWork;
    private double _work;
    private int _solved;

    private EpsilonConstraintSweep(FrontJob job)
    {
        _job = job;
        _problem = job.Problem;
        _archive = new ParetoArchive<MeasuredDesign>(_problem.Figures.Length);
        double elements = _problem.Spec.Array.Elements;
        double usualWork = Math.Clamp(
            elements * (WorkPerElement + (WorkPerSquaredElement * elements)),
            LeastWork,
            MostWork
        );
        _allowedWork = EffortSetting.In(job.Options.Settings)!.Value * usualWork;
    }

    public static FrontMethod Method { get; } =
        new(
            "auto",
            "The gradient solver swept over limits, each point started from its neighbour. "
                + "The default; it stops by itself.",
            "Chronarray",
            [EffortSetting],
            job => new EpsilonConstraintSweep(job).Run()
        );

    private bool IsCutShort => _job.Runner.IsOver || _job.Runner.RanOut;

    private FrontFinding Run()
    {
        var planner = new SubproblemPlanner(_problem, new RandomStream(_job.Options.Seed, -1));
        // Only the full solver deals elements among subarrays.
        if (_problem.Spec.Array.Subarrays == 1)
            RunRound(planner.Corners(FreshCornerTries, null));
        if (_archive.Items.Count == 0)
        {
            Design closest = MeetTheLimits();
            if (_problem.Measure(closest) is not { } first)
                return new FrontFinding([], closest);
            _archive.Add(first.Costs, first);
            RunRound(planner.Corners(WarmCornerTries, first));
        }

        while (!IsCutShort && (_work < _allowedWork || _solved < LeastSubproblems))
        {
            int count = Math.Clamp(_solved / SolvedPerPair * 2, SmallestRound, LargestRound);
            bool exploring = _solved < LeastSubproblems || _work < ExploringShare * _allowedWork;
            RunRound(planner.Next(_archive.Items, count, exploring));
        }

        return new FrontFinding(_archive.Items, null);
    }

    private Design MeetTheLimits()
    {
        Runner runner = _job.Runner;
        ulong key = Journal.KeyOf("first design", writer => writer.Write(runner.Evaluations));
        using BinaryReader? saved = _job.Options.Journal?.Find(key);
        if (saved is not null)
        {
            runner.Settle(saved.ReadInt64());
            return saved.ReadDesign().On(_problem.Spec.Hardware);
        }

        _job.StartClock();
        Design design = SolveForTheLimits();
        if (!IsCutShort && !runner.CutAStage)
        {
            _job.Options.Journal?.Add(key, writer =>
            {
                writer.Write(runner.Evaluations);
                writer.WriteDesign(design);
            });
        }

        return design;
    }

    private Design SolveForTheLimits()
    {
        DesignTask task = _problem.Task.WithGoal([]);
        foreach ((int axis, Measurand measurand) in _problem.Measurands.Index())
            task = task.WithLimit(measurand, measurand.Figure.Sign * _problem.Reference[axis]);

        var options = new SynthesisOptions { Seed = _job.Options.Seed };
        return AutoMethod
            .Solve(new SearchJob(task.Spec, options, _job.Runner, new ProgressLog(_job.Runner, null)), task)
            .Design;
    }

    private void RunRound(Subproblem[] subproblems)
    {
        Journal? journal = _job.Options.Journal;
        ulong[] keys = journal is null
            ? []
            :
            [
                .. subproblems.Select(
                    (each, index) => SavedDescents.KeyOf(each, _solved + index, _job.Runner.Remaining)
                ),
            ];
        Descent?[] descents =
        [
            .. subproblems.Select((_, index) => journal?.FindDescent(keys[index], _problem.Spec.Hardware)),
        ];
        if (descents.Contains(null))
            _job.StartClock();

        _job.Runner.Run(subproblems.Length, (index, _, budget) =>
        {
            if (descents[index] is { } saved)
            {
                Spend(budget, saved.Evaluations);
            }
            else if (!budget.IsSpent)
            {
                Descent descent = Descend(subproblems[index], _solved + index, budget);
                descents[index] = descent;
                if (!budget.Stop.IsCancellationRequested)
                    journal?.AddDescent(keys[index], descent);
            }
        });
        foreach ((MeasuredDesign? point, double work, _) in descents.OfType<Descent>())
        {
            _work += work;
            if (point is not null)
                _archive.Offer(point.Costs, point);
        }

        _solved += subproblems.Length;
        _job.Observer?.Invoke(_job.Runner.Evaluations, _archive.Items.Select(point => point.Costs));
        _job.Progress.Report(Math.Min(SearchShare, Math.Min(_work / _allowedWork, (double)_solved / LeastSubproblems)));
    }

    private Descent Descend(Subproblem subproblem, int number, Budget budget)
    {
        (Design design, double work) = subproblem.Descend(
            _problem,
            new RandomStream(_job.Options.Seed, number),
            budget
        );
        return new Descent(_problem.Measure(design), work, budget.Used);
    }

    /// <summary>A saved descent counts against the evaluations as it did when it ran.</summary>
    private static void Spend(Budget budget, long evaluations)
    {
        for (long spent = 0; spent < evaluations; spent++)
            budget.TrySpend();
    }
}
