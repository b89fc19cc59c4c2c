using Chronarray.Cli.Results;
using Chronarray.Reports;
using Chronarray.Studies;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

/// <summary>What is left to do of a study, or of one part of it, and the ways to get it done.</summary>
internal sealed class CompareWork
{
    private readonly StudyFolder _folder;
    private readonly int? _part;
    private readonly int[] _runs;
    private readonly StoredRun?[] _ended;

    public CompareWork(StudyFolder folder, int? part)
    {
        if (part > folder.Parts)
        {
            throw new InputException(
                $"--part is {part}, but the study in {folder.Location} has parts 1 to {folder.Parts}."
            );
        }

        (_folder, _part) = (folder, part);
        _runs =
        [
            .. Enumerable.Range(0, folder.Study.RunCount).Where(run => part is null || folder.PartOf(run) == part),
        ];
        _ended = new StoredRun?[folder.Study.RunCount];
        foreach (int run in _runs)
            _ended[run] = folder.Load(run);
    }

    private int[] Missing => Array.FindAll(_runs, run => _ended[run] is null);

    private string Resume => $"chronarray compare --resume {CompareSlurm.Quote(_folder.Location)}";

    public int RunHere(int? threads)
    {
        int[] missing = Missing;
        if (missing.Length == 0)
            return Conclude();
        _folder.CheckVersion();
        using var interruption = new Interruption();
        int done = _runs.Length - missing.Length;
        Terminal.Tell(
            $"{missing.Length} of {_runs.Length} runs to do in {_folder.Location}. Ctrl+C stops and keeps those that have ended."
        );
        using (ProgressBar? bar = ProgressBar.OnTerminal())
        {
            _folder.Study.Run(
                missing,
                threads,
                (run, outcome, seconds) =>
                {
                    StoredRun saved = _folder.Save(run, outcome, seconds);
                    lock (_ended)
                    {
                        (_ended[run], done) = (saved, done + 1);
                        bar?.Report(new SynthesisProgress((double)done / _runs.Length, 0, null, null));
                    }
                },
                interruption.Token
            );
        }

        if (done == _runs.Length)
            return Conclude();
        Terminal.Tell(
            $"Interrupted after {done} of {_runs.Length} runs. To continue, run: {Resume}{(_part is null ? "" : $" --part {_part}")}"
        );
        return ExitStatus.Interrupted;
    }

    public int Submit(CompareSlurm slurm)
    {
        if (Missing.Length == 0)
            return Conclude();
        _folder.CheckVersion();
        return slurm.Submit(_folder, Missing.Select(_folder.PartOf));
    }

    public int Merge()
    {
        if (Missing is not [int first, ..] missing)
            return Conclude();
        Terminal.Tell(
            $"{missing.Length} of {_runs.Length} runs have not ended. Unfinished parts: {CompareSlurm.Ranges(missing.Select(_folder.PartOf))}."
        );
        Terminal.Tell($"If they are no longer queued, submit them again with: {Resume} --slurm");
        Terminal.Tell($"Or run one here with: {Resume} --part {_folder.PartOf(first)}");
        return ExitStatus.LimitNotMet;
    }

    private int Conclude()
    {
        if (_part is not null)
        {
            Terminal.Print(
                $"Part {_part} of {_folder.Parts} is done. When all are, this gives the result: {Resume} --merge"
            );
            return ExitStatus.Done;
        }

        var result = new StudyResult(_folder.Study, [.. _ended.Select(run => run!.Outcome)]);
        string ending = CompareSummary.IsFinished(_folder)
            ? $"The study in {_folder.Location} was finished already, and its files are unchanged."
            : CompareSummary.Write(_folder, result, _ended.Select(run => run!.Seconds));
        foreach (MethodStatistics[] table in result.Tables)
            SummaryView.Show(StatisticsText.Title(table[0]), [SummaryTable.Of(table)]);
        Terminal.Print(StatisticsText.Legend(_folder.Study.Plan));
        Terminal.Print(ending);
        return ExitStatus.Done;
    }
}
