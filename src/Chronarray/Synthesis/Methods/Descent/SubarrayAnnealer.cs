using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>
/// Shares the elements among subarrays by simulated annealing. An element that changes port is retimed for that port's
/// beams.
/// </summary>
internal sealed class SubarrayAnnealer
{
    // One element moves a level by about 1/N of its subarray's peak, so the temperatures, in dB, are these over that N.
    private const double HotDbElements = 3;
    private const double ColdDbElements = 0.12;

    // How often a move only nudges a pulse, and how often it sends one element to another port. The rest swap two.
    private const double NudgeChance = 0.3;
    private const double TransferChance = 0.3;

    // The standard deviations of a nudge, in periods.
    private const double DurationNudge = 0.1;
    private const double CentreNudge = 0.015;

    private readonly VariableLayout _layout;
    private readonly RandomStream _random;
    private readonly RunningPatterns _patterns;

    /// <summary>By port, the harmonic beams that its elements feed.</summary>
    private readonly PatternPoint[][] _beamsOf;

    /// <summary>By port, how many elements it has.</summary>
    private readonly int[] _sizes;

    private readonly List<(int Element, ElementState Was)> _changes = [];

    private SubarrayAnnealer(SearchPlan plan, RunningPatterns patterns, RandomStream random)
    {
        _layout = plan.Layout;
        _random = random;
        _patterns = patterns;
        IEnumerable<int> ports = Enumerable.Range(0, Subarrays + 1);
        PatternPoint[] harmonicBeams = [.. plan.Beams.Where(beam => beam.Channel.Harmonic != 0)];
        _beamsOf =
        [
            .. ports.Select(port =>
                Array.FindAll(harmonicBeams, beam => beam.Channel.Subarray == 0 || beam.Channel.Subarray == port)
            ),
        ];
        _sizes = [.. ports.Select(port => patterns.States.Count(state => state.Port == port))];
    }

    private int Subarrays => _layout.Spec.Array.Subarrays;

    /// <param name="plan">The limits.</param>
    /// <param name="candidate">Where to start. It is given the result.</param>
    /// <param name="moves">How many changes to try.</param>
    /// <param name="heat">1 forgets the start; less keeps some of it.</param>
    /// <param name="random">The candidate's own stream.</param>
    /// <param name="budget">Each move spends an evaluation.</param>
    public static void Anneal(
        SearchPlan plan,
        Candidate candidate,
        int moves,
        double heat,
        RandomStream random,
        Budget budget
    )
    {
        // Each start guesses the main lobes' widths a little differently.
        var patterns = new RunningPatterns(plan, candidate, maskScale: random.Between(0.9, 1.15));
        if (!patterns.TryFill(budget.Stop))
            return;

        new SubarrayAnnealer(plan, patterns, random).Run(moves, heat, budget);
        for (int n = 0; n < patterns.States.Length; n++)
        {
            ElementState state = patterns.States[n];
            candidate.Ports[n] = (byte)state.Port;
            (plan.Layout.Timing as PulseBlock)?.Duration.Set(candidate.X, n, state.Duration);
            plan.Layout.Timing.SetCentre(candidate.X, n, state.Centre);
        }
    }

    private void Run(int moves, double heat, Budget budget)
    {
        double elementsPerPort = _layout.Elements / (double)Subarrays;
        double hot = heat * HotDbElements / elementsPerPort;
        double cold = ColdDbElements / elementsPerPort;
        double cost = _patterns.Cost();
        for (int move = 0; move < moves && budget.TrySpend(); move++)
        {
            Propose();
            double trialCost = _patterns.Cost();
            double temperature = hot * Math.Pow(cold / hot, move / (double)moves);
            bool emptiesAPort = Array.IndexOf(_sizes, 0, 1) >= 0;
            if (!emptiesAPort && _random.AcceptsRise(trialCost - cost, temperature))
            {
                _patterns.Accept();
                cost = trialCost;
            }
            else
            {
                Undo();
            }
        }
    }

    private void Undo()
    {
        _patterns.Reject();
        for (int i = _changes.Count - 1; i >= 0; i--)
            Record(_changes[i].Element, _changes[i].Was);
    }

    private void Propose()
    {
        _changes.Clear();
        int count = _layout.Elements;
        int element = _random.Below(count);
        ElementState state = _patterns.States[element];
        double kind = _random.Next();
        if (kind < NudgeChance)
        {
            double duration = state.Duration + (_random.Chance(0.5) ? DurationNudge * _random.Normal() : 0);
            Change(element, state.Port, duration, state.Centre + (CentreNudge * _random.Normal()));
            return;
        }

        int other = _random.Chance(0.5) ? Math.Min(count - 1, element + 1) : _random.Below(count);
        ElementState partner = _patterns.States[other];
        if (kind < NudgeChance + TransferChance || partner.Port == state.Port)
        {
            int otherPort = 1 + ((state.Port + _random.Below(Subarrays - 1)) % Subarrays);
            Change(element, otherPort, _random.Chance(0.5) ? state.Duration : partner.Duration, null);
            return;
        }

        Change(element, partner.Port, partner.Duration, null);
        Change(other, state.Port, state.Duration, null);
    }

    /// <summary>With no centre given, the pulse is timed for one of its port's beams.</summary>
    private void Change(int element, int port, double duration, double? centre)
    {
        var plain = _layout.Timing as PulseBlock;
        if (plain?.Duration.RangeOf(element) is var (shortest, longest))
            duration = Math.Clamp(duration, shortest, longest);
        if (centre is null && _beamsOf[port] is { Length: > 0 } beams)
        {
            PatternPoint beam = beams[_random.Below(beams.Length)];
            centre = _patterns.CentreFor(
                element,
                port,
                duration,
                beam,
                cycle: _random.Below(Math.Abs(beam.Channel.Harmonic))
            );
        }

        double instant = centre ?? _random.Next();
        var state = new ElementState(port, duration, plain?.NearestCentre(instant, duration) ?? instant);
        Apply(element, state);
        int mirror = _layout.Elements - 1 - element;
        if (_layout.Spec.Array.Symmetric && mirror != element)
            Apply(mirror, state);
    }

    private void Apply(int element, ElementState state)
    {
        _changes.Add((element, _patterns.States[element]));
        _patterns.Move(element, _patterns.States[element], state);
        Record(element, state);
    }

    private void Record(int element, ElementState state)
    {
        _sizes[_patterns.States[element].Port]--;
        _sizes[state.Port]++;
        _patterns.States[element] = state;
    }
}
