using System.Runtime.InteropServices;

namespace Chronarray.Optimization.Pareto;

/// <summary>
/// (1+1)-PAES: one parent and one mutant. Where neither dominates, the mutant wins unless its cell of a grid over the
/// archive is the more crowded.
/// </summary>
internal sealed class Paes(FrontSpace space, int capacity, int bisections) : FrontOptimizer(space)
{
    /// <summary>Keeps the grid finite when all members are equal in an objective.</summary>
    private const double LeastRange = 1e-12;

    private readonly List<Individual> _archive = [];
    private readonly Stack<Individual> _spare = [];
    private readonly Dictionary<long, int> _crowds = [];
    private readonly double[] _least = new double[space.Objectives];
    private readonly double[] _most = new double[space.Objectives];

    /// <summary>
    /// Whether the mutant counts in its own cell, and wins only if that is then the less crowded, as in jMetal.
    /// </summary>
    public bool CountsMutant { get; init; }

    public override IEnumerable<Individual> Trials()
    {
        Array.ForEach(RandomMembers(capacity + 2), _spare.Push);
        Individual parent = _spare.Pop();
        Individual mutant = _spare.Pop();
        yield return parent;
        Store(parent);
        while (true)
        {
            mutant.CopyFrom(parent);
            while (mutant.X.AsSpan().SequenceEqual(parent.X))
                Mutate(mutant);
            yield return mutant;
            if (Accepts(mutant, parent))
                (parent, mutant) = (mutant, parent);
        }
    }

    /// <summary>Archives the mutant if it earns a place, and says whether it becomes the parent.</summary>
    private bool Accepts(Individual mutant, Individual parent)
    {
        int order = Individual.Compare(mutant, parent);
        if (order > 0)
            return false;
        bool prevails = order < 0;
        for (int i = _archive.Count - 1; i >= 0; i--)
        {
            int against = Individual.Compare(mutant, _archive[i]);
            if (against > 0)
                return order < 0;
            if (against < 0)
            {
                Discard(i);
                prevails = true;
            }
        }

        LayGrid(mutant);
        int crowd = Crowd(mutant);
        bool winsByCrowd = CountsMutant ? crowd + 1 < Crowd(parent) : crowd <= Crowd(parent);
        if (_archive.Count == capacity)
        {
            int densest = MostCrowded();
            if (crowd < Crowd(_archive[densest]))
                Discard(densest);
        }

        if (_archive.Count < capacity)
            Store(mutant);
        return prevails || winsByCrowd;
    }

    private int MostCrowded()
    {
        int densest = 0;
        int most = 0;
        for (int i = 0; i < _archive.Count; i++)
        {
            int crowd = Crowd(_archive[i]);
            if (crowd > most)
            {
                densest = i;
                most = crowd;
            }
        }

        return densest;
    }

    private void Store(Individual member)
    {
        _archive.Add(_spare.Pop());
        _archive[^1].CopyFrom(member);
    }

    private void Discard(int index)
    {
        _spare.Push(_archive[index]);
        _archive.RemoveAt(index);
    }

    private void LayGrid(Individual newcomer)
    {
        for (int axis = 0; axis < _least.Length; axis++)
        {
            _least[axis] = newcomer.Costs[axis];
            _most[axis] = newcomer.Costs[axis];
            foreach (Individual member in _archive)
            {
                _least[axis] = double.MinNative(_least[axis], member.Costs[axis]);
                _most[axis] = double.MaxNative(_most[axis], member.Costs[axis]);
            }
        }

        _crowds.Clear();
        foreach (Individual member in _archive)
            CollectionsMarshal.GetValueRefOrAddDefault(_crowds, CellOf(member), out _)++;
    }

    private int Crowd(Individual member) => _crowds.GetValueOrDefault(CellOf(member));

    private long CellOf(Individual member)
    {
        long cell = 0;
        long cells = 1L << bisections;
        for (int axis = 0; axis < _least.Length; axis++)
        {
            double range = _most[axis] - _least[axis] + LeastRange;
            long place = (long)(cells * (member.Costs[axis] - _least[axis]) / range);
            cell = (cell * cells) + Math.Clamp(place, 0, cells - 1);
        }

        return cell;
    }
}
