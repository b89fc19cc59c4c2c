using System.Diagnostics;
using Chronarray.Optimization;

namespace Chronarray.Studies;

/// <summary>A plan with its problems opened. Its runs are numbered by problem, then method, then seed.</summary>
internal sealed class Study
{
    /// <exception cref="InputException">The plan is not valid, or a method can't run on a problem.</exception>
    public Study(StudyPlan plan)
    {
        plan.CheckShape();
        Plan = plan;
        Benchmarks = [.. plan.Problems.Select(problem => problem.Open(plan.Target))];
        foreach ((IBenchmark benchmark, StudyProblem problem) in Benchmarks.Zip(plan.Problems))
        {
            try
            {
                foreach (MethodVariant variant in plan.Methods)
                    benchmark.Check(variant, plan.Evaluations);
            }
            catch (InputException e)
            {
                throw new InputException($"{problem.Name}: {e.Message}", e);
            }
        }
    }

    public StudyPlan Plan { get; }

    public IReadOnlyList<IBenchmark> Benchmarks { get; }

    public int RunCount => Benchmarks.Count * Plan.Methods.Count * Plan.Seeds;

    public (int Problem, int Method, long Seed) Locate(int run)
    {
        (int row, int repeat) = Math.DivRem(run, Plan.Seeds);
        (int problem, int method) = Math.DivRem(row, Plan.Methods.Count);
        return (problem, method, Plan.FirstSeed + repeat);
    }

    /// <summary>
    /// Does the runs, one to a thread, and hands over each that ends with its seconds. The first failure stops the
    /// rest.
    /// </summary>
    public void Run(
        IReadOnlyList<int> runs,
        int? threads,
        Action<int, Outcome, double> finished,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var workforce = new Workforce(Math.Min(threads ?? int.MaxValue, Environment.ProcessorCount));
        workforce.Run(runs.Count, (index, _) =>
        {
            if (stop.IsCancellationRequested)
                return;
            try
            {
                (int problem, int method, long seed) = Locate(runs[index]);
                long began = Stopwatch.GetTimestamp();
                Outcome outcome = Benchmarks[problem]
                    .Run(new Trial(Plan.Methods[method], seed, Plan.Evaluations), stop.Token);
                if (!stop.IsCancellationRequested)
                    finished(runs[index], outcome, Stopwatch.GetElapsedTime(began).TotalSeconds);
            }
            catch
            {
                stop.Cancel();
                throw;
            }
        });
    }
}
