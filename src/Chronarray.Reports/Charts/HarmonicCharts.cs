using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>Plots across the harmonics, with all ports driven together.</summary>
internal sealed class HarmonicCharts
{
    /// <summary>Unless harmonics are chosen, this many sidebands are shown to each side.</summary>
    private const int UsualReach = 10;

    /// <summary>A harmonic that the spec speaks of widens that range, up to this.</summary>
    private const int FurthestReach = 30;

    // No axis is stretched to reach a harmonic weaker than these.
    private const double LeastPercent = 1e-6;
    private const double LeastLevelDb = -100;

    /// <summary>A peak needs this much less room below it than the sidelobes for which a level axis is made.</summary>
    private const double SparedRoomDb = 10;

    /// <summary>A map's colours show levels down to this at least.</summary>
    private const double MapShowsDownToDb = -35;

    /// <summary>A peak that rounding puts just above a whole dB does not raise the scale to the next.</summary>
    private const double TopSlackDb = 1e-3;

    /// <summary>Leaves room above a bar of 100 % on a logarithmic axis.</summary>
    private const double TopPercent = 150;

    /// <summary>The width of one harmonic's bars together.</summary>
    private const double GroupWidth = 0.75;

    private readonly IReadOnlyList<Exhibit> _exhibits;
    private readonly ChartChoices _choices;
    private readonly int[] _harmonics;
    private readonly Axis _harmonicAxis;

    public HarmonicCharts(IReadOnlyList<Exhibit> exhibits, ChartChoices choices)
    {
        _exhibits = exhibits;
        _choices = choices;

        int reach = ReachOf(exhibits);
        int first = choices.Harmonics.Count > 0 ? choices.Harmonics.Min() : -reach;
        int last = choices.Harmonics.Count > 0 ? choices.Harmonics.Max() : reach;
        _harmonics = [.. Enumerable.Range(first, last - first + 1)];
        _harmonicAxis = new Axis("Harmonic", first - 0.5, last + 0.5) { IsWhole = true };
    }

    /// <summary>A map for each design, all on one scale.</summary>
    public IEnumerable<Chart> Maps()
    {
        double[] peaksDb = [.. Values(survey => survey.PeakDb)];
        double lowestDb = Math.Min(MapShowsDownToDb, peaksDb.Min() + SparedRoomDb);
        double floorDb = _choices.FloorDb ?? Math.Max(LeastLevelDb, _choices.LevelAxis(lowestDb, 0).Min);
        double topDb = Math.Max(0, Math.Ceiling(peaksDb.Max() - TopSlackDb));
        var scale = new Axis("Level (dB)", floorDb, topDb);
        return _exhibits.Select((exhibit, index) => MapOf(exhibit, index, scale));
    }

    public Chart Levels()
    {
        Requirement[] caps = CapsOnAllPorts();
        IEnumerable<double> peaksDb = Values(survey => survey.PeakDb).Where(levelDb => levelDb > LeastLevelDb);
        double[] shownDb = [.. peaksDb, .. caps.Select(cap => cap.Limit), 0];
        Axis levels = _choices.LevelAxis(shownDb.Min() + SparedRoomDb, shownDb.Max());
        levels = levels with { Title = $"Peak (dB from {Exhibit.ReferenceOf(_exhibits)})" };

        List<Layer> layers = BarsOf(survey => survey.PeakDb, levels.Min);
        if (LimitLine(caps) is { } limit)
            layers.Add(limit);
        return new Chart("levels", "Highest level by harmonic", _harmonicAxis, levels, layers);
    }

    public Chart Power()
    {
        IEnumerable<double> percents = Values(survey => survey.PowerPercent).Where(percent => percent > LeastPercent);
        double lowestPercent = percents.Append(1).Min();

        // The axis starts at a power of ten that leaves even the shortest bar some height.
        double footPercent = Math.Pow(10, Math.Floor(Math.Log10(lowestPercent / 2)));
        var shares = new Axis("Share of radiated power (%)", footPercent, TopPercent) { IsLog = true };
        List<Layer> bars = BarsOf(survey => survey.PowerPercent, footPercent);
        return new Chart("power", "Power by harmonic", _harmonicAxis, shares, bars);
    }

    private static int ReachOf(IReadOnlyList<Exhibit> exhibits)
    {
        int reach = UsualReach;
        foreach (Subject subject in exhibits.SelectMany(Subject.In))
        {
            int order = Math.Abs(subject.Harmonic);
            if (order <= FurthestReach)
                reach = Math.Max(reach, order);
        }

        return reach;
    }

    private Chart MapOf(Exhibit exhibit, int index, Axis scale)
    {
        const string subject = "Level by harmonic and angle";
        string name = _exhibits.Count == 1 ? "map" : $"map-{index + 1}";
        string title = _exhibits.Count == 1 ? subject : $"{subject}: {exhibit.Label}";
        var slice = Slice.WholeViewOf(exhibit, _choices);
        double[] levelsDb = [.. _harmonics.SelectMany(RowOf)];
        var map = new Map(slice.WholeDeg, HarmonicSurvey.Columns, new Shading(scale, levelsDb));
        return new Chart(name, title, slice.AxisFor(_choices), _harmonicAxis, [map]);

        double[] RowOf(int harmonic)
        {
            double[] columnsDb = exhibit.SurveyOf(harmonic).ColumnsDb;
            return slice is HorizonSlice horizon ? horizon.Turned(columnsDb, HarmonicSurvey.Columns) : columnsDb;
        }
    }

    /// <summary>From the first design that has a spec.</summary>
    private Requirement[] CapsOnAllPorts()
    {
        Exhibit? limited = _exhibits.FirstOrDefault(exhibit => exhibit.Spec is not null);
        IEnumerable<Requirement> limits = limited?.Requirements ?? [];
        return [.. limits.Where(limit => limit.Measurand is { Figure.Scope: FigureScope.Sidebands, Subarray: null })];
    }

    /// <summary>A dash over each capped harmonic, at its tightest cap; null if none of those shown is capped.</summary>
    private Line? LimitLine(Requirement[] caps)
    {
        List<double> places = [];
        List<double> limitsDb = [];
        foreach (int harmonic in _harmonics)
        {
            IEnumerable<Requirement> onIt = caps.Where(cap => cap.Measurand.Run.Holds(harmonic));
            if (onIt.MinBy(cap => cap.Limit) is not { } tightest)
                continue;

            places.AddRange([harmonic - 0.5, harmonic + 0.5, double.NaN]);
            limitsDb.AddRange([tightest.Limit, tightest.Limit, double.NaN]);
        }

        if (places.Count == 0)
            return null;
        return new Line([.. places], [.. limitsDb], Stroke.Limit) { Ink = Palette.Neutral, Label = "limit" };
    }

    private IEnumerable<double> Values(Func<HarmonicSurvey, double> valueOf) =>
        _exhibits.SelectMany(exhibit => _harmonics.Select(harmonic => valueOf(exhibit.SurveyOf(harmonic))));

    /// <summary>A set of bars for each design, side by side at each harmonic.</summary>
    private List<Layer> BarsOf(Func<HarmonicSurvey, double> valueOf, double foot)
    {
        double width = GroupWidth / _exhibits.Count;
        List<Layer> layers = [];
        foreach ((int index, Exhibit exhibit) in _exhibits.Index())
        {
            double offset = (index - ((_exhibits.Count - 1) / 2.0)) * width;
            int[] shown = Array.FindAll(_harmonics, harmonic => valueOf(exhibit.SurveyOf(harmonic)) > foot);
            double[] places = Array.ConvertAll(shown, harmonic => harmonic + offset);
            double[] feet = Array.ConvertAll(shown, _ => foot);
            double[] tops = Array.ConvertAll(shown, harmonic => valueOf(exhibit.SurveyOf(harmonic)));
            string? label = _exhibits.Count == 1 ? null : exhibit.Label;
            layers.Add(new Bars(places, feet, tops, width) { Ink = index, Label = label });
        }

        return layers;
    }
}
