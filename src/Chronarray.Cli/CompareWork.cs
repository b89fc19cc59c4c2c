using Chronarray.Cli.Display;
using Chronarray.Cli.Results;
using Chronarray.Reports;
using Chronarray.Studies;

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

        _folder = folder;
        _part = part;
        IEnumerable<int> allRuns = Enumerable.Range(0, folder.Study.RunCount);
        _runs = [.. allRuns.Where(run => part is null || folder.PartOf(run) == part)];
        _ended = new StoredRun?[folder.Study.RunCount];
        foreach (int run in _runs)
            _ended[run] = folder.Load(run);
    }

    private int[] Missing => Array.FindAll(_runs, run => _ended[run] is null);

    private string Resume => $"chronarray compare --resume {SlurmJobs.Quote(_folder.Location)}";

    public int RunHere(int? threads)
    {
        int[] missing = Missing;
        if (missing.Length == 0)
            return Conclude();

        _folder.CheckVersion();
        using var interruption = new Interruption();
        Terminal.Tell(
            $"{missing.Length} of {_runs.Length} runs to do in {_folder.Location}. "
                + "Ctrl+C stops and keeps those that have ended."
        );
        int done = RunAndSave(missing, threads, interruption.Token);
        if (done == _runs.Length)
            return Conclude();

        string resume = _part is null ? Resume : $"{Resume} --part {_part}";
        Terminal.Tell($"Interrupted after {done} of {_runs.Length} runs. To continue, run: {resume}");
        return ExitStatus.Interrupted;
    }

    public int Submit(SlurmJobs slurm)
    {
        if (Missing.Length == 0)
            return Conclude();
        _folder.CheckVersion();
        return slurm.Submit(_folder.Location, _folder.Parts, [Array.ConvertAll(Missing, _folder.PartOf)]);
    }

    public int Merge()
    {
        int[] missing = Missing;
        if (missing.Length == 0)
            return Conclude();

        int[] parts = Array.ConvertAll(missing, _folder.PartOf);
        SlurmJobs.TellUnfinished($"{missing.Length} of {_runs.Length} runs have not ended.", parts, Resume);
        return ExitStatus.LimitNotMet;
    }

    /// <summary>Returns how many runs have ended, with those that had before.</summary>
    private int RunAndSave(int[] missing, int? threads, CancellationToken interruption)
    {
        int done = _runs.Length - missing.Length;
        using ProgressBar? bar = ProgressBar.OnTerminal();
        _folder.Study.Run(missing, threads, Save, interruption);
        return done;

        void Save(int run, Outcome outcome, double seconds)
        {
            StoredRun saved = _folder.Save(run, outcome, seconds);
            lock (_ended)
            {
                _ended[run] = saved;
                done++;
                bar?.Report((double)done / _runs.Length);
            }
        }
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
            SummaryView.Show(FigureText.TitleOf(table[0]), [StudyScreens.Narrow(table)]);
        Terminal.Print(StatisticsText.Legend(_folder.Study.Plan));
        Terminal.Print(ending);
        return ExitStatus.Done;
    }
}
