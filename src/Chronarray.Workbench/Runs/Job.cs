using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Runs;

/// <summary>A search for one design, or with figures to trade, for a front.</summary>
internal sealed record JobRequest(
    string Toml,
    string Method = "auto",
    long Seed = 1,
    double? Seconds = null,
    long? Evaluations = null,
    string? Over = null,
    string? From = null
);

/// <summary>One search on a thread of its own, and the best that it has so far.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A cancellation source without a timer holds nothing to release.")]
internal sealed class Job : IProgress<SynthesisProgress>
{
    /// <summary>The browser keeps every design of a front, so a large array's is thinned.</summary>
    private const int MostFrontElements = 200_000;

    private static readonly TimeSpan FrontPreviewInterval = TimeSpan.FromSeconds(0.25);

    private readonly CancellationTokenSource _stop = new();
    private readonly Stopwatch _sincePreview = Stopwatch.StartNew();
    private readonly Func<JobOutcome> _search;
    private volatile SynthesisProgress? _progress;
    private volatile Preview _preview = new(0, null, null);
    private volatile Ending? _ending;

    /// <exception cref="InputException">The spec or an option is not valid.</exception>
    public Job(JobRequest request)
    {
        Spec spec = SpecFile.Parse(request.Toml);
        TimeSpan? timeLimit =
            request.Seconds is not { } seconds ? null
            : seconds is > 0 and <= 1e9 ? TimeSpan.FromSeconds(seconds)
            : throw new InputException("The time limit must be above 0 and at most 1e9 seconds.");
        if (request.Over is null)
        {
            var options = new SynthesisOptions
            {
                Method = request.Method,
                Seed = request.Seed,
                TimeLimit = timeLimit,
                Evaluations = request.Evaluations,
                From = request.From is null ? null : DesignFile.Parse(request.From),
                Progress = this,
                Preview = design => _preview = new Preview(_preview.Number + 1, design, null),
            };
            Synthesizer.Check(spec, options);
            _search = () => JobOutcome.Of(Synthesizer.Run(spec, options, _stop.Token));
        }
        else
        {
            var options = new FrontOptions
            {
                Method = request.Method,
                Seed = request.Seed,
                TimeLimit = timeLimit,
                Evaluations = request.Evaluations,
                Progress = this,
            };
            options = options with
            {
                MaxPoints = Math.Clamp(MostFrontElements / spec.Array.Elements, 10, options.MaxPoints),
            };
            FrontProblem problem = FrontSearch.Check(spec, request.Over.Split(','), options);
            _search = () =>
                JobOutcome.Of(
                    FrontSearch.Observed(spec, problem, options, (_, costs) => Show(spec, problem, costs), _stop.Token)
                );
        }
    }

    public bool IsRunning => _ending is null;

    public void Begin() => new Thread(Search) { IsBackground = true }.Start();

    public void Report(SynthesisProgress value) => _progress = value;

    public JobStatus Stop()
    {
        _stop.Cancel();
        return Status(null);
    }

    /// <param name="seen">The number of the last preview that the page has, which is not sent again.</param>
    public JobStatus Status(string? seen)
    {
        (Preview preview, Ending? ending) = (_preview, _ending);
        Preview? news = ending is null && seen != $"{preview.Number}" ? preview : null;
        Report? front = news?.Front is { } points
            ? new Report("The front so far", $"{points.Costs.Count} points so far, by the search's own estimate.", null)
            {
                Sections = [new(null, StudyReports.ChartsOf(points), [])],
            }
            : null;
        return new JobStatus(
            _progress?.Fraction ?? 0,
            _progress?.Evaluations ?? 0,
            preview.Number,
            news?.Design is { } design ? DesignFile.ToCsv(design) : null,
            front,
            ending?.Outcome,
            ending?.Failure
        );
    }

    private void Show(Spec spec, FrontProblem problem, IEnumerable<double[]> costs)
    {
        if (_sincePreview.Elapsed < FrontPreviewInterval)
            return;
        _preview = new Preview(
            _preview.Number + 1,
            null,
            new StoredFront(spec, problem, [.. costs.Select(point => point.ToArray())])
        );
        _sincePreview.Restart();
    }

    private void Search()
    {
        try
        {
            _ending = new Ending(_search(), null);
        }
        catch (Exception e)
        {
            // On its own thread, any failure would otherwise end the server.
            _ending = new Ending(null, e is InputException ? e.Message : $"The search failed: {e.Message}");
        }
    }

    private sealed record Preview(long Number, Design? Design, StoredFront? Front);

    private sealed record Ending(JobOutcome? Outcome, string? Failure);
}
