namespace Chronarray.Optimization.Pareto;

/// <summary>
/// (1+1)-PAES: one parent and one mutant. Where neither dominates, the mutant wins unless its cell of a grid over the
/// archive is the more crowded.
/// </summary>
internal sealed class Paes(FrontSpace space, int capacity, int bisections) : FrontOptimizer(space)
{
    private readonly List<Member> _archive = [];
    private readonly Stack<Member> _spare = [];
    private readonly Dictionary<long, int> _crowds = [];
    private readonly double[] _least = new double[space.Objectives];
    private readonly double[] _most = new double[space.Objectives];

    public override IEnumerable<Member> Trials()
    {
        Array.ForEach(RandomMembers(capacity + 2), _spare.Push);
        Member parent = _spare.Pop();
        Member mutant = _spare.Pop();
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
    private bool Accepts(Member mutant, Member parent)
    {
        int order = Member.Compare(mutant, parent);
        if (order > 0)
            return false;
        bool prevails = order < 0;
        for (int i = _archive.Count - 1; i >= 0; i--)
        {
            int against = Member.Compare(mutant, _archive[i]);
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
        bool isNoMoreCrowded = crowd <= Crowd(parent);
        if (_archive.Count == capacity)
        {
            int densest = 0;
            for (int i = 0, most = 0; i < capacity; i++)
                (densest, most) = Crowd(_archive[i]) is int each && each > most ? (i, each) : (densest, most);
            if (crowd < Crowd(_archive[densest]))
                Discard(densest);
        }

        if (_archive.Count < capacity)
            Store(mutant);
        return prevails || isNoMoreCrowded;
    }

    private void Store(Member member)
    {
        _archive.Add(_spare.Pop());
        _archive[^1].CopyFrom(member);
    }

    private void Discard(int index)
    {
        _spare.Push(_archive[index]);
        _archive.RemoveAt(index);
    }

    private void LayGrid(Member newcomer)
    {
        for (int axis = 0; axis < _least.Length; axis++)
        {
            _least[axis] = _most[axis] = newcomer.Costs[axis];
            foreach (Member member in _archive)
            {
                _least[axis] = double.MinNative(_least[axis], member.Costs[axis]);
                _most[axis] = double.MaxNative(_most[axis], member.Costs[axis]);
            }
        }

        _crowds.Clear();
        foreach (Member member in _archive)
            System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(_crowds, CellOf(member), out _)++;
    }

    private int Crowd(Member member) => _crowds.GetValueOrDefault(CellOf(member));

    private long CellOf(Member member)
    {
        long cell = 0;
        long cells = 1L << bisections;
        for (int axis = 0; axis < _least.Length; axis++)
        {
            cell =
                (cell * cells)
                + Math.Clamp(
                    (long)(cells * (member.Costs[axis] - _least[axis]) / (_most[axis] - _least[axis] + 1e-12)),
                    0,
                    cells - 1
                );
        }

        return cell;
    }
}
