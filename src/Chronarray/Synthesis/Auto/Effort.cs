using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Auto;

/// <summary>
/// How much searching a problem gets, and in what pieces. Work is counted from evaluations and their estimated cost, never from
/// the clock, so a run is repeatable. A unit of work is about a microsecond of one core.
/// </summary>
internal sealed class Effort
{
    /// <summary>A dense quadratic program costs the cube of this, so larger problems end on sharp norms instead.</summary>
    private const int MostPolishedVariables = 200;

    private const int LargestBatch = 32;

    public Effort(SearchPlan plan, long evaluations)
    {
        double elements = plan.Encoding.Elements, variables = plan.Encoding.Box.Count;
        double lobes = 2 / plan.Encoding.LobeU * (plan.Encoding.Moves ? 2 * plan.ReachV : 1);
        double channels = plan.Caps.Select(cap => cap.Channel).Distinct().Count() + plan.Bands.Count;
        ChannelWork = 0.3 + (0.03 * lobes) + ((plan.Encoding.Moves ? 0.04 : 0.015) * elements);
        // Embedded patterns allow no FFT, and each peak's Newton steps interpolate every element's table.
        double termsOfEmbedded = plan.Encoding.Shading is { IsShared: false } ? lobes * elements : 0;
        ChannelWork += 0.004 * termsOfEmbedded;
        SmoothWork = 2 + (0.03 * variables) + (plan.Conditions.Count * (0.3 + (0.005 * elements))) + (plan.CountsCoupling ? 0.004 * elements * elements : 0)
            + (channels * ChannelWork);
        PolishWork = (3 * SmoothWork) + (0.01 * variables * variables) + (0.02 * channels * termsOfEmbedded);
        PivotWork = 0.1 + (0.015 * variables) + (2.5e-4 * variables * variables);
        double stepWork = PolishWork + (1.2 * variables * PivotWork);
        Polishes = variables <= MostPolishedVariables;
        bool deals = plan.Encoding.Spec.Array.Subarrays > 1;
        Total = Math.Clamp(1e5 * elements, 2e6, 5e6) * (deals ? 3 : 1);
        MoveWork = 0.5 + (0.003 * RunningPatterns.SamplesPerLobe * (2 * plan.ReachV / plan.Encoding.LobeU) * (1 + (plan.Caps.Count / 4.0)));
        Moves = deals ? (int)Math.Min(Math.Clamp(Total / 4 / MoveWork, 10 * elements, 700 * elements), evaluations / 4.0) : 0;
        double stretch = Math.Min(1, evaluations / 4000.0);
        // Iterations that suit a thousand elements; a small array needs fewer, and gains more from further starts.
        stretch *= Polishes ? 0.5 : 1;
        Rough = [Scaled(4, 4, 60), Scaled(8, 4, 60), Scaled(16, 4, 100), Scaled(32, 4, 140)];
        Sharp = [Scaled(64, 8, 250), Scaled(128, 8, 300), Scaled(512, 8, 400)];
        Last = Scaled(2048, 16, 400);
        double roughEvaluations = 1.2 * Rough.Sum(stage => stage.Iterations), sharpEvaluations = Sharp.Sum(stage => stage.Iterations), polishEvaluations = 30 + (2 * variables);
        double roughWork = (roughEvaluations * SmoothWork) + (Moves * MoveWork);
        Batch = Share(Total / 10 / roughWork, evaluations / 4 / (roughEvaluations + Moves), LargestBatch);
        Sharpened = Math.Min(Batch, Math.Max(2, Batch / 8 * 2));
        Polished = Polishes ? Share(Total / 16 / (polishEvaluations * stepWork), Sharpened, Sharpened) : 0;
        RoundWork = (Batch * roughWork) + (Sharpened * sharpEvaluations * SharpWork) + (Polished * polishEvaluations * stepWork);

        Stage Scaled(int norm, double samplesPerLobe, int iterations) => new(norm, samplesPerLobe, 1 + (int)(iterations * stretch));
    }

    /// <summary>The most work for the whole search, though one descent is always finished.</summary>
    public double Total { get; }

    public double SmoothWork { get; }

    /// <summary>What one more harmonic adds to an evaluation.</summary>
    public double ChannelWork { get; }

    public double SharpWork => 1.6 * SmoothWork;

    public double PolishWork { get; }

    public double PivotWork { get; }

    /// <summary>The annealing moves that deal a fresh start's elements to subarrays; 0 with one feed port.</summary>
    public int Moves { get; }

    public double MoveWork { get; }

    public double RoundWork { get; }

    /// <summary>Whether the best candidates are polished on their true peaks.</summary>
    public bool Polishes { get; }

    /// <summary>The stages that every candidate gets.</summary>
    public Stage[] Rough { get; }

    public Stage[] Sharp { get; }

    /// <summary>What the winner gets last, where there is no polish.</summary>
    public Stage Last { get; }

    /// <summary>Candidates a round.</summary>
    public int Batch { get; }

    /// <summary>How many of them get the <see cref="Sharp"/> stages.</summary>
    public int Sharpened { get; }

    /// <summary>How many of those are polished.</summary>
    public int Polished { get; }

    /// <summary>Even where it can be, so that no core of a pair idles.</summary>
    private static int Share(double byWork, double byEvaluations, int most)
    {
        int count = (int)Math.Min(Math.Min(byWork >= 0.3 ? Math.Max(2, byWork) : 1, byEvaluations), most);
        return Math.Max(1, count & ~1);
    }
}
