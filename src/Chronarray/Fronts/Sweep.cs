using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization.Pareto;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Fronts;

/// <summary>
/// The gradient solver swept over limits, in rounds of descents that start from the front so far. Work is counted, not
/// timed, and a round is planned before it runs, so threads never change the front.
/// </summary>
internal sealed class Sweep
{
    /// <summary>With fewer descents than this behind it, the sweep explores and does not stop.</summary>
    private const int YoungProbes = 32;

    private static readonly MethodSetting EffortSetting = new(
        "effort",
        1,
        new Interval(0.01, 1000),
        "A factor on the work allowed."
    );

    private readonly FrontJob _job;
    private readonly FrontProblem _problem;
    private readonly ParetoArchive<Measured> _archive;
    private readonly double _allowedWork;
    private double _work;
    private int _probes;

    private Sweep(FrontJob job)
    {
        _job = job;
        _problem = job.Problem;
        _archive = new ParetoArchive<Measured>(_problem.Figures.Length);
        double elements = _problem.Spec.Array.Elements;
        _allowedWork =
            EffortSetting.In(job.Options.Settings)!.Value * Math.Clamp(elements * (2.8e5 + (5e3 * elements)), 3e6, 4e7);
    }

    public static FrontMethod Method { get; } =
        new(
            "auto",
            "The gradient solver swept over limits, each point started from its neighbour. The default; it stops by itself.",
            "Chronarray",
            [EffortSetting],
            job => new Sweep(job).Run()
        );

    private bool IsCutShort => _job.Runner.IsOver || _job.Runner.RanOut;

    private FrontFinding Run()
    {
        var planner = new ProbePlanner(_problem, new RandomStream(_job.Options.Seed, -1));
        // Only the full solver deals elements among subarrays.
        if (_problem.Spec.Array.Subarrays == 1)
            RunRound(planner.Corners(4, null));
        if (_archive.Items.Count == 0)
        {
            Design closest = MeetTheLimits();
            if (_problem.Measure(closest) is not { } first)
                return new FrontFinding([], closest);
            _archive.Add(first.Costs, first);
            RunRound(planner.Corners(2, first));
        }

        while (!IsCutShort && (_work < _allowedWork || _probes < YoungProbes))
        {
            RunRound(
                planner.Next(
                    _archive.Items,
                    Math.Clamp(_probes / 16 * 2, 8, 32),
                    exploring: _probes < YoungProbes || _work < 0.15 * _allowedWork
                )
            );
        }

        return new FrontFinding(_archive.Items, null);
    }

    private Design MeetTheLimits()
    {
        DesignTask task = _problem.Task.WithGoal([]);
        foreach ((int axis, Measurand measurand) in _problem.Measurands.Index())
            task = task.WithLimit(measurand, measurand.Figure.Sign * _problem.Reference[axis]);

        var options = new SynthesisOptions { Seed = _job.Options.Seed };
        return AutoMethod
            .Solve(new SearchJob(task.Spec, options, _job.Runner, new ProgressLog(_job.Runner, null)), task)
            .Design;
    }

    private void RunRound(Probe[] probes)
    {
        var outcomes = new (Measured? Point, double Work)[probes.Length];
        _job.Runner.Run(probes.Length, (index, _, budget) =>
        {
            if (budget.IsSpent)
                return;
            (Design design, double work) = probes[index]
                .Descend(_problem, new RandomStream(_job.Options.Seed, _probes + index), budget);
            outcomes[index] = (_problem.Measure(design), work);
        });
        foreach ((Measured? point, double work) in outcomes)
        {
            _work += work;
            if (point is not null)
                _archive.Offer(point.Costs, point);
        }

        _probes += probes.Length;
        _job.Observer?.Invoke(_job.Runner.Evaluations, _archive.Items.Select(point => point.Costs));
        _job.Progress.Report(Math.Min(0.99, Math.Min(_work / _allowedWork, (double)_probes / YoungProbes)));
    }
}
