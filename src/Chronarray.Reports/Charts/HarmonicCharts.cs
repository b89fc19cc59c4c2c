using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>Plots across the harmonics, with all ports driven together.</summary>
internal sealed class HarmonicCharts
{
    private const int UsualReach = 10,
        FurthestReach = 30;
    private const double LeastPercent = 1e-6;

    private readonly IReadOnlyList<Exhibit> _exhibits;
    private readonly ChartChoices _choices;
    private readonly int[] _harmonics;
    private readonly Axis _axis;

    public HarmonicCharts(IReadOnlyList<Exhibit> exhibits, ChartChoices choices)
    {
        int reach = exhibits
            .SelectMany(Subject.In)
            .Select(subject => Math.Abs(subject.Harmonic))
            .Where(order => order <= FurthestReach)
            .Append(UsualReach)
            .Max();
        (int first, int last) =
            choices.Harmonics.Count > 0 ? (choices.Harmonics.Min(), choices.Harmonics.Max()) : (-reach, reach);
        (_exhibits, _choices, _harmonics) = (exhibits, choices, [.. Enumerable.Range(first, last - first + 1)]);
        _axis = new Axis("Harmonic", first - 0.5, last + 0.5) { IsWhole = true };
    }

    /// <summary>A map for each design.</summary>
    public IEnumerable<Chart> Maps()
    {
        double[] tops =
        [
            .. _exhibits.SelectMany(exhibit => _harmonics.Select(harmonic => exhibit.SurveyOf(harmonic).PeakDb)),
        ];
        var scale = new Axis(
            "Level (dB)",
            _choices.FloorDb ?? Math.Max(-100, _choices.LevelAxis(Math.Min(-35, tops.Min() + 10), 0).Min),
            Math.Max(0, Math.Ceiling(tops.Max() - 1e-3))
        );
        return _exhibits.Select(
            (exhibit, index) =>
                new Chart(
                    _exhibits.Count == 1 ? "map" : $"map-{index + 1}",
                    "Level by harmonic and angle" + (_exhibits.Count == 1 ? "" : $": {exhibit.Label}"),
                    _choices.AngleAxis,
                    _axis,
                    [
                        new Map(
                            HarmonicSurvey.Columns,
                            new Shading(
                                scale,
                                [.. _harmonics.SelectMany(harmonic => exhibit.SurveyOf(harmonic).ColumnsDb)]
                            )
                        ),
                    ]
                )
        );
    }

    public Chart Levels()
    {
        SidebandSpec[] caps =
        [
            .. _exhibits
                .FirstOrDefault(exhibit => exhibit.Spec is not null)
                ?.Spec?.Sidebands.Where(cap => cap.Subarray is null)
                ?? [],
        ];
        List<double> places = [],
            limits = [];
        foreach (int harmonic in _harmonics)
        {
            if (
                caps.Where(cap => cap.First <= Math.Abs(harmonic) && Math.Abs(harmonic) <= cap.Last)
                    .MinBy(cap => cap.LevelDb)
                is not { } tightest
            )
            {
                continue;
            }

            places.AddRange([harmonic - 0.5, harmonic + 0.5, double.NaN]);
            limits.AddRange([tightest.LevelDb, tightest.LevelDb, double.NaN]);
        }
        double[] peaks =
        [
            .. Values(survey => survey.PeakDb)
                .Where(levelDb => levelDb > -100)
                .Concat(caps.Select(cap => cap.LevelDb))
                .Append(0),
        ];
        Axis levels = _choices.LevelAxis(peaks.Min() + 10, peaks.Max()) with { Title = "Peak (dB from the carrier's)" };
        Layer[] limit =
            places.Count == 0
                ? []
                : [new Line([.. places], [.. limits], Stroke.Limit) { Ink = Palette.Neutral, Label = "limit" }];
        return new Chart(
            "levels",
            "Highest level by harmonic",
            _axis,
            levels,
            [.. BarsOf(survey => survey.PeakDb, levels.Min), .. limit]
        );
    }

    public Chart Power()
    {
        double least = Math.Pow(
            10,
            Math.Floor(
                Math.Log10(
                    Values(survey => survey.PowerPercent).Where(percent => percent > LeastPercent).Append(1).Min() / 2
                )
            )
        );
        return new Chart(
            "power",
            "Power by harmonic",
            _axis,
            new Axis("Share of radiated power (%)", least, 150) { IsLog = true },
            [.. BarsOf(survey => survey.PowerPercent, least)]
        );
    }

    private IEnumerable<double> Values(Func<HarmonicSurvey, double> value) =>
        _exhibits.SelectMany(exhibit => _harmonics.Select(harmonic => value(exhibit.SurveyOf(harmonic))));

    private IEnumerable<Layer> BarsOf(Func<HarmonicSurvey, double> value, double foot) =>
        _exhibits.Select(
            (exhibit, ink) =>
            {
                int[] shown = Array.FindAll(_harmonics, harmonic => value(exhibit.SurveyOf(harmonic)) > foot);
                double width = 0.75 / _exhibits.Count,
                    offset = (ink - ((_exhibits.Count - 1) / 2.0)) * width;
                return new Bars(
                    [.. shown.Select(harmonic => harmonic + offset)],
                    [.. shown.Select(_ => foot)],
                    [.. shown.Select(harmonic => value(exhibit.SurveyOf(harmonic)))],
                    width
                )
                {
                    Ink = ink,
                    Label = _exhibits.Count == 1 ? null : exhibit.Label,
                };
            }
        );
}
