using Chronarray.Antennas;
using Chronarray.Synthesis.Convex;
using Chronarray.Synthesis.Search;
using Chronarray.Synthesis.Steps;

namespace Chronarray.Synthesis.Auto;

/// <summary>Gradient-based minimax from many starts. With a goal, it first meets the limits and then lowers the goal's cost inside them.</summary>
internal sealed class AutoMethod : IMethod
{
    /// <summary>With so much margin, the search for a goal can begin.</summary>
    private const double ComfortableMarginDb = 0.05;

    public string Name => "auto";

    public string Summary => "Gradient-based minimax from many starts, with an exact polish. The default; it stops by itself.";

    public string Source => "Chronarray";

    public IReadOnlyList<MethodSetting> Settings => [];

    public void Check(Spec spec, SynthesisOptions options)
    {
        // Every valid spec is within its reach.
    }

    public Finding Search(SearchJob job) => Ladder.Of(job.Spec) is { } ladder ? StepSearch.Run(job, ladder) : SearchContinuous(job, []);

    /// <summary>Searches a spec without steps, and adds every finalist to a list.</summary>
    public static Finding SearchContinuous(SearchJob job, List<Verdict> judged)
    {
        Spec spec = job.Spec;
        var encoding = new Encoding(spec);
        var marginPlan = new SearchPlan(encoding, Aim.LargestMargin);
        bool hasGoal = spec.Goal.Count > 0 || !marginPlan.HasLimits;
        List<Candidate> seeds = job.Options.From is { } from ? [encoding.ToCandidate(from)] : [];
        (Verdict Verdict, Candidate Candidate)? best = job.Options.From is { } given ? (new Verdict(given, spec), seeds[0]) : null;
        var search = new MultiStart(job, marginPlan, new Interval(0, hasGoal ? 0.2 : 1));
        if (marginPlan.HasLimits)
            Judge(search.Run(seeds, hasGoal ? ComfortableMarginDb : null, CarrierBounds.ChebyshevMarginDb(spec)));
        if (hasGoal && (!marginPlan.HasLimits || best!.Value.Verdict.Holds))
        {
            search = new MultiStart(job, new SearchPlan(encoding, Aim.GoalOf(spec)), new Interval(0.2, 1));
            Judge(search.Run(best is { } met ? [.. seeds.Append(met.Candidate).Distinct()] : []));
        }
        (Verdict verdict, Candidate winner) = best!.Value;
        return new Finding(verdict, verdict.Holds || job.Runner.IsOver ? [] : search.Binding(winner))
        {
            Bound = spec.Goal.Count == 0 || !verdict.Holds ? CarrierBounds.Beside(verdict, marginPlan, job.Runner) : null,
        };

        void Judge(List<Candidate> finalists)
        {
            foreach (Candidate candidate in finalists)
            {
                Design design = encoding.ToDesign(candidate);
                var measured = new Verdict(design, spec);
                judged.Add(measured);
                if (best is null || measured.Beats(best.Value.Verdict))
                    best = (measured, candidate);
            }
        }
    }
}
