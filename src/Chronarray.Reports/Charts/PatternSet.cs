using Chronarray.Antennas;

namespace Chronarray.Reports.Charts;

/// <summary>Which patterns of some designs are worth a plot, and the levels that such plots must span.</summary>
internal sealed class PatternSet(IReadOnlyList<Exhibit> exhibits, ChartChoices choices)
{
    private const int MostTogether = 6;
    private const int MostApart = 12;

    /// <summary>On a sideband without a beam, the lobes of interest reach about this far below its top.</summary>
    private const double SidebandLobesDb = 5;

    /// <summary>A level this low means that there are no sidelobes, and the axis need not reach it.</summary>
    private const double NoSidelobesDb = Units.FloorDb + 10;

    public IReadOnlyList<Exhibit> Exhibits => exhibits;

    public ChartChoices Choices => choices;

    /// <summary>The design whose masks are drawn: the first that has a spec.</summary>
    public Exhibit Masked { get; } = exhibits.FirstOrDefault(exhibit => exhibit.Spec is not null) ?? exhibits[0];

    /// <summary>
    /// Those that share a plot. Of several designs, they are the main ones unless harmonics are chosen.
    /// </summary>
    public List<Subject> Together
    {
        get
        {
            if (HarmonicsAreChosen)
                return All;
            if (exhibits.Count == 1)
                return [.. All.Take(MostTogether)];

            // Designs may have their main beams on different harmonics.
            return [.. exhibits.SelectMany(exhibit => Subject.In(exhibit).Take(1)).DistinctBy(first => first.Harmonic)];
        }
    }

    /// <summary>Those that get a plot each.</summary>
    public List<Subject> Apart => [.. All.SkipLast(LeftOut)];

    /// <summary>How many patterns <see cref="Apart"/> leaves out.</summary>
    public int LeftOut => HarmonicsAreChosen ? 0 : Math.Max(0, All.Count - MostApart);

    public bool HarmonicsAreChosen => choices.Harmonics.Count > 0;

    private List<Subject> All =>
        field ??= HarmonicsAreChosen ? Chosen() : [.. exhibits.SelectMany(Subject.In).Distinct()];

    /// <summary>Whether a pattern is there for a beam, and not only to be kept low.</summary>
    public static bool HasABeam(Subject subject, Exhibit exhibit) =>
        subject.Harmonic == exhibit.MainHarmonic || subject.BeamsIn(exhibit).Any();

    public Axis LevelAxis(List<Subject> shown)
    {
        double lowestDb = 0;
        double highestDb = 0;
        foreach (Subject subject in shown)
        {
            foreach (LevelCap cap in subject.CapsIn(Masked))
                lowestDb = Math.Min(lowestDb, cap.LevelDb);

            foreach (Exhibit exhibit in exhibits.Where(exhibit => exhibit.Has(subject)))
            {
                highestDb = Math.Max(highestDb, exhibit.PeakDbOf(subject));
                double sidelobesDb = SidelobesDb(exhibit, subject);
                if (sidelobesDb > NoSidelobesDb)
                    lowestDb = Math.Min(lowestDb, sidelobesDb);
            }
        }

        return choices.LevelAxis(lowestDb, highestDb, Exhibit.ReferenceOf(exhibits));
    }

    /// <summary>About how high a pattern's sidelobes are, relative to the main harmonic's peak.</summary>
    private static double SidelobesDb(Exhibit exhibit, Subject subject)
    {
        if (subject.BeamsIn(exhibit).FirstOrDefault() is { } beam)
            return beam.LevelDb + beam.SllDb;
        if (subject.Harmonic == exhibit.MainHarmonic)
            return exhibit.Figures.SllDb ?? 0;

        return exhibit.PeakDbOf(subject) - SidebandLobesDb;
    }

    /// <summary>The chosen harmonics, of each port that would be shown without a choice.</summary>
    private List<Subject> Chosen()
    {
        List<Subject> subjects = [];
        foreach (int? port in Subject.In(Masked).Select(subject => subject.Subarray).Distinct())
            subjects.AddRange(choices.Harmonics.Distinct().Select(harmonic => new Subject(port, harmonic)));

        return subjects;
    }
}
