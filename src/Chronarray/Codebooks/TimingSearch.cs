using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>Improves a design's timing, for a task whose static weights are given.</summary>
internal static class TimingSearch
{
    /// <summary>The descents of one round, where the elements must stay in their subarrays.</summary>
    private const int DescentsARound = 4;

    private const int MostRounds = 6;
    private const double PolishToleranceDb = 1e-3;

    /// <summary>The best design found, which is no worse than the start.</summary>
    public static Verdict Run(SearchJob job, DesignTask task, Design start)
    {
        if (task.Spec.Array.Subarrays == 1)
            return AutoMethod.Solve(job with { Options = job.Options with { From = start } }, task);

        // The usual search would share the elements out anew.
        var best = new Verdict(Allowed(start, task), task);
        for (int round = 0; round < MostRounds && !job.Runner.IsOver && !job.Runner.RanOut; round++)
        {
            Verdict found = RunRound(job, best, round);
            if (found.Beats(best))
                best = found;
        }

        return best;
    }

    /// <summary>The nearest design that the hardware can make.</summary>
    public static Design Allowed(Design design, DesignTask task)
    {
        if (Quantizer.Of(task) is { } quantizer)
            return quantizer.Rounded(design);

        var layout = new VariableLayout(task);
        return layout.ToDesign(layout.ToCandidate(design));
    }

    private static Verdict RunRound(SearchJob job, Verdict from, int round)
    {
        var found = new Verdict[DescentsARound];
        job.Runner.Run(DescentsARound, (index, _, budget) =>
        {
            var random = new RandomStream(job.Options.Seed, (round * DescentsARound) + index);
            found[index] = Descend(from, perturbs: index > 0, random, budget);
        });
        return found.Aggregate((best, other) => other.Beats(best) ? other : best);
    }

    private static Verdict Descend(Verdict from, bool perturbs, RandomStream random, Budget budget)
    {
        DesignTask task = from.Task;
        bool ofGoal = !task.HasLimits || (task.Goal.Count > 0 && from.Holds);
        var layout = new VariableLayout(task.WithSpec(HardwareStep.RemoveAll(task.Spec)));
        var plan = SearchPlan.For(layout, ofGoal);
        var effort = new SearchEffort(plan);
        var search = new LocalSearch(plan);

        Candidate candidate = layout.ToCandidate(from);
        if (perturbs)
            candidate = RandomCandidates.Perturb(layout, candidate, random);
        NormStage[] stages = perturbs || !from.Holds ? [.. effort.Rough, .. effort.Sharp] : effort.Sharp;
        foreach (NormStage stage in stages)
            search.Smooth(candidate, stage, budget);
        if (effort.Polishes)
            search.Polish(candidate, SearchEffort.UsualPolishSteps(candidate.X.Count), PolishToleranceDb, budget);
        else
            search.Smooth(candidate, effort.Last, budget, thorough: true);

        var descended = new Verdict(layout.ToDesign(candidate), task);
        return HardwareStep.In(task.Spec).Any()
            ? new Verdict(new ProgressiveRounding(task, ofGoal, descended).Run(random, budget, keptShare: 0), task)
            : descended;
    }
}
