using Chronarray.Checkpoints;
using Chronarray.Optimization.Pareto;

namespace Chronarray.Studies.Fronts;

/// <summary>
/// The costs of an evolutionary method's trials, in a journal. The method is deterministic, so when it is told the same
/// costs again, it breeds the same trials and comes to the same state. Trials are saved in blocks.
/// </summary>
internal sealed class SavedTrials(Journal journal, int objectives)
{
    private const int TrialsPerBlock = 256;

    /// <summary>Each trial's costs, and then its violation.</summary>
    private double[] _block = new double[TrialsPerBlock * (objectives + 1)];
    private long _trials;
    private ulong _key;
    private bool _isSaved;

    private Span<double> Row => _block.AsSpan((int)(_trials % TrialsPerBlock) * (objectives + 1), objectives + 1);

    /// <summary>
    /// Fills in the next trial's costs if they were saved. If not, evaluate it and <see cref="Add"/> it.
    /// </summary>
    public bool TryRecall(Individual trial)
    {
        if (_trials % TrialsPerBlock == 0)
            BeginBlock(trial);
        if (!_isSaved)
            return false;

        Row[..objectives].CopyTo(trial.Costs);
        trial.Violation = Row[objectives];
        _trials++;
        return true;
    }

    public void Add(Individual trial)
    {
        trial.Costs.CopyTo(Row);
        Row[objectives] = trial.Violation;
        _trials++;
        if (_trials % TrialsPerBlock == 0)
            journal.Add(_key, writer => writer.WriteNumbers(_block));
    }

    private void BeginBlock(Individual first)
    {
        // The first trial is in the key, so a search that has taken another path finds none of the old blocks.
        _key = Journal.KeyOf("trials", writer =>
        {
            writer.Write(_trials);
            writer.WriteNumbers(first.X);
        });
        using BinaryReader? saved = journal.Find(_key);
        _isSaved = saved is not null;
        _block = saved?.ReadNumbers() ?? _block;
    }
}
