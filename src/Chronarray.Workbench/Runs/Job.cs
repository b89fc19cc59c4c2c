using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Fronts;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Runs;

/// <summary>
/// A search for one design; with figures to trade, for a front; or with angles, for a codebook. With errors, it is a
/// tolerance run of the design in <c>From</c>, whose spec may be empty.
/// </summary>
internal sealed record JobRequest(
    string Toml,
    string Method = "auto",
    [property: JsonNumberHandling(JsonNumberHandling.AllowReadingFromString)] long Seed = 1,
    double? Seconds = null,
    long? Evaluations = null,
    string? Over = null,
    string? From = null,
    string? Angles = null,
    string? Phis = null,
    ToleranceRequest? Errors = null
);

/// <summary>One search on a thread of its own, and the best that it has so far.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A cancellation source without a timer holds nothing to release.")]
internal sealed class Job : IProgress<SynthesisProgress>, IProgress<double>
{
    /// <summary>The browser keeps every design of a front, so a large array's is thinned.</summary>
    private const int MostFrontElements = 200_000;

    private const int FewestFrontPoints = 10;
    private const double MostSeconds = 1e9;

    private static readonly TimeSpan FrontPreviewInterval = TimeSpan.FromSeconds(0.25);

    private readonly CancellationTokenSource _stop = new();
    private readonly Stopwatch _sincePreview = Stopwatch.StartNew();
    private readonly Func<JobOutcome> _search;
    private volatile SynthesisProgress? _progress;
    private volatile Preview _preview = new(Number: 0);
    private volatile Ending? _ending;

    /// <exception cref="InputException">The spec or an option is not valid.</exception>
    public Job(JobRequest request)
    {
        if (request.Errors is { } errors)
        {
            _search = PrepareTrials(request, errors);
            return;
        }

        Spec spec = SpecFile.Parse(request.Toml);
        TimeSpan? timeLimit = TimeLimitOf(request);
        _search = request switch
        {
            { Over: { } over } => PrepareFrontSearch(spec, over.Split(','), request, timeLimit),
            { Angles: { } angles } => PrepareCodebookSearch(spec, angles, request, timeLimit),
            _ => PrepareDesignSearch(spec, request, timeLimit),
        };
    }

    public bool IsRunning => _ending is null;

    public void Begin() => new Thread(Search) { IsBackground = true }.Start();

    public void Report(SynthesisProgress value) => _progress = value;

    /// <summary>A tolerance run tells only the share that is done.</summary>
    public void Report(double value) => _progress = new SynthesisProgress(value, 0, null, null);

    public JobStatus Stop()
    {
        _stop.Cancel();
        return Status(seen: null);
    }

    /// <param name="seen">The number of the last preview that the page has, which is not sent again.</param>
    public JobStatus Status(string? seen)
    {
        // The search's thread may replace these at any time, so each is read once.
        Preview preview = _preview;
        Ending? ending = _ending;
        Preview? news = ending is null && seen != $"{preview.Number}" ? preview : null;
        return new JobStatus(
            Fraction: _progress?.Fraction ?? 0,
            Evaluations: _progress?.Evaluations ?? 0,
            Seen: preview.Number,
            Design: news?.Design is { } design ? DesignFile.ToCsv(design) : null,
            Front: news?.Front is { } front ? ReportSoFar(front) : null,
            ending?.Outcome,
            ending?.Failure,
            Toml: news?.Spec is { } spec ? SpecFile.ToToml(spec) : null
        );
    }

    private static TimeSpan? TimeLimitOf(JobRequest request)
    {
        if (request.Seconds is not { } seconds)
            return null;
        if (seconds is not (> 0 and <= MostSeconds))
            throw new InputException("The time limit must be above 0 and at most 1e9 seconds.");
        return TimeSpan.FromSeconds(seconds);
    }

    private static Report ReportSoFar(StoredFront front)
    {
        string headline = $"{front.Costs.Count} points so far, by the search's own estimate.";
        var charts = new Section(Heading: null, StudyReports.ChartsOf(front), Tables: []);
        return new Report("The front so far", headline, Holds: null) { Sections = [charts] };
    }

    /// <summary>Checks the request now, so that its faults are told at once, and returns the work for later.</summary>
    private Func<JobOutcome> PrepareDesignSearch(Spec spec, JobRequest request, TimeSpan? timeLimit)
    {
        var options = new SynthesisOptions
        {
            Method = request.Method,
            Seed = request.Seed,
            TimeLimit = timeLimit,
            Evaluations = request.Evaluations,
            From = request.From is null ? null : DesignFile.Parse(request.From),
            Progress = this,
            Preview = design => _preview = new Preview(_preview.Number + 1, Design: design),
        };
        Synthesizer.Check(spec, options);
        return () => JobOutcome.Of(Synthesizer.Run(spec, options, _stop.Token));
    }

    /// <inheritdoc cref="PrepareDesignSearch"/>
    private Func<JobOutcome> PrepareFrontSearch(Spec spec, string[] over, JobRequest request, TimeSpan? timeLimit)
    {
        int usualPoints = new FrontOptions().MaxPoints;
        var options = new FrontOptions
        {
            Method = request.Method,
            Seed = request.Seed,
            TimeLimit = timeLimit,
            Evaluations = request.Evaluations,
            Progress = this,
            MaxPoints = Math.Clamp(MostFrontElements / spec.Array.Elements, FewestFrontPoints, usualPoints),
        };
        FrontProblem problem = FrontSearch.Check(spec, over, options);
        return () =>
        {
            Front front = FrontSearch.Observed(spec, problem, options, (_, costs) => Show(costs), _stop.Token);
            return JobOutcome.Of(front);
        };

        void Show(IEnumerable<double[]> costs)
        {
            if (_sincePreview.Elapsed < FrontPreviewInterval)
                return;

            double[][] copies = [.. costs.Select(point => point.ToArray())];
            _preview = new Preview(_preview.Number + 1, Front: new StoredFront(spec, problem, copies));
            _sincePreview.Restart();
        }
    }

    /// <inheritdoc cref="PrepareDesignSearch"/>
    private Func<JobOutcome> PrepareCodebookSearch(Spec spec, string angles, JobRequest request, TimeSpan? timeLimit)
    {
        double[]? phisDeg = string.IsNullOrWhiteSpace(request.Phis)
            ? null
            : ScanAngles.ParsePhis(request.Phis, spec.View);
        ScanAim[] aims = ScanAngles.Grid(new Scan(spec), ScanAngles.Parse(angles, spec.View), phisDeg);
        var options = new CodebookOptions
        {
            Seed = request.Seed,
            TimeLimit = timeLimit,
            Progress = this,
            Preview = (moved, design) => _preview = new Preview(_preview.Number + 1, design, Spec: moved),
        };
        CodebookSearch.Check(spec, aims, options);
        KeptCodebook.CheckSize(spec, aims.Length);
        return () => JobOutcome.Of(CodebookSearch.RunToward(spec, aims, options, _stop.Token));
    }

    /// <inheritdoc cref="PrepareDesignSearch"/>
    private Func<JobOutcome> PrepareTrials(JobRequest request, ToleranceRequest errors)
    {
        Spec? spec = request.Toml == "" ? null : SpecFile.Parse(request.Toml);
        Design design = DesignFile.Parse(request.From ?? throw new InputException("A tolerance run needs a design."));
        if (spec is not null && spec.Array.Elements != design.Elements.Count)
        {
            throw new InputException(
                $"The spec has {spec.Array.Elements} elements and the design has {design.Elements.Count}, "
                    + "so that spec can't judge it."
            );
        }

        Hardware hardware = spec?.Hardware ?? design.Hardware;
        ToleranceOptions options = errors.Read(hardware) with { Seed = request.Seed, Progress = this };
        return () =>
        {
            ToleranceResult result = Tolerance.Run(design, spec, options, _stop.Token);
            return new JobOutcome(Design: null, Remarks: null) { Tolerance = KeptTolerance.Of(result, errors) };
        };
    }

    private void Search()
    {
        try
        {
            _ending = new Ending(_search(), Failure: null);
        }
        catch (Exception e)
        {
            // On its own thread, any failure would otherwise end the server.
            _ending = new Ending(Outcome: null, e is InputException ? e.Message : $"The search failed: {e.Message}");
        }
    }

    private sealed record Preview(long Number, Design? Design = null, StoredFront? Front = null, Spec? Spec = null);

    private sealed record Ending(JobOutcome? Outcome, string? Failure);
}
