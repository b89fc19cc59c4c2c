using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Synthesis.Search;

namespace Chronarray.Synthesis.Auto;

/// <summary>Deals the elements to subarrays by simulated annealing. An element that changes port is retimed for that port's beams.</summary>
internal sealed class Dealer(SearchPlan plan, Candidate candidate, RandomStream random)
{
    private readonly Encoding _encoding = plan.Encoding;
    private readonly RunningPatterns _patterns = new(plan, candidate, random.Between(0.9, 1.15));
    private readonly Spot[][] _beamsOf = [.. Enumerable.Range(0, plan.Encoding.Spec.Array.Subarrays + 1).Select(port => plan.Beams.Where(beam => beam.Channel.Harmonic != 0 && (beam.Channel.Subarray == 0 || beam.Channel.Subarray == port)).ToArray())];
    private readonly List<(int Element, ElementState Was)> _changes = new(4);
    private readonly int[] _members = [.. Enumerable.Range(0, plan.Encoding.Spec.Array.Subarrays + 1).Select(port => candidate.Ports.Count(own => own == port))];

    /// <param name="moves">How many changes to try.</param>
    /// <param name="heat">1 forgets the start; less keeps some of it.</param>
    /// <param name="budget">Each move spends an evaluation.</param>
    public void Anneal(int moves, double heat, Budget budget)
    {
        // One element moves a level by about 1/N of the peak, so temperatures, in dB, scale that way.
        double unit = _encoding.Spec.Array.Subarrays / (double)_encoding.Elements, hot = 3 * unit * heat, cold = 0.12 * unit, cost = _patterns.Cost();
        for (int move = 0; move < moves && budget.TrySpend(); move++)
        {
            Propose();
            double trial = _patterns.Cost(), temperature = hot * Math.Pow(cold / hot, move / (double)moves);
            if (Array.IndexOf(_members, 0, 1) < 0 && trial - cost <= -temperature * Math.Log(1 - random.Next()))
            {
                _patterns.Accept();
                cost = trial;
                continue;
            }
            _patterns.Reject();
            for (int i = _changes.Count - 1; i >= 0; i--)
                Record(_changes[i].Element, _changes[i].Was);
        }
        for (int n = 0; n < _encoding.Elements; n++)
        {
            candidate.Ports[n] = (byte)_patterns.States[n].Port;
            _encoding.Duration.Set(candidate.X, n, _patterns.States[n].Duration);
            _encoding.SetCentre(candidate.X, n, _patterns.States[n].Centre);
        }
    }

    private void Propose()
    {
        _changes.Clear();
        int count = _encoding.Elements, n = random.Below(count), subarrays = _members.Length - 1;
        ElementState state = _patterns.States[n];
        double kind = random.Next();
        if (kind < 0.3)
        {
            Change(n, state.Port, random.Chance(0.5) ? state.Duration + (0.1 * random.Normal()) : state.Duration, state.Centre + (0.015 * random.Normal()));
            return;
        }
        int other = random.Chance(0.5) ? Math.Min(count - 1, n + 1) : random.Below(count);
        ElementState partner = _patterns.States[other];
        if (kind < 0.6 || partner.Port == state.Port)
        {
            Change(n, 1 + ((state.Port + random.Below(subarrays - 1)) % subarrays), random.Chance(0.5) ? state.Duration : partner.Duration, null);
            return;
        }
        Change(n, partner.Port, partner.Duration, null);
        Change(other, state.Port, state.Duration, null);
    }

    /// <summary>With no centre given, the pulse is timed for one of its port's beams.</summary>
    private void Change(int element, int port, double duration, double? centre)
    {
        duration = Math.Clamp(duration, _encoding.Duration.Range.Min, _encoding.Duration.Range.Max);
        if (centre is null && _beamsOf[port] is { Length: > 0 } beams && beams[random.Below(beams.Length)] is var beam)
            centre = _patterns.CentreFor(element, port, duration, beam, random.Below(Math.Abs(beam.Channel.Harmonic)));
        double instant = centre ?? random.Next();
        instant -= Math.Floor(instant);
        var state = new ElementState(port, duration, _encoding.Wraps ? instant : _encoding.Slide.Count == 0 ? duration / 2 : Math.Clamp(instant, duration / 2, Math.Max(duration / 2, 1 - (duration / 2))));
        Apply(element);
        if (_encoding.Spec.Array.Symmetric && _encoding.Elements - 1 != 2 * element)
            Apply(_encoding.Elements - 1 - element);

        void Apply(int n)
        {
            _changes.Add((n, _patterns.States[n]));
            _patterns.Move(n, _patterns.States[n], state);
            Record(n, state);
        }
    }

    private void Record(int element, ElementState state)
    {
        _members[_patterns.States[element].Port]--;
        _members[state.Port]++;
        _patterns.States[element] = state;
    }
}
