namespace Chronarray.Antennas;

/// <summary>A main lobe that the power is meant for, between its first minima in its axis's u.</summary>
internal readonly record struct WantedLobe(int Harmonic, int? Subarray, double FromU, double ToU)
{
    /// <summary>On the disc, its top, which stands in place of the range.</summary>
    public Direction? Top { get; init; }

    /// <summary>
    /// For a shaped beam on the disc, the mask round that point, which stands in place of the minima.
    /// </summary>
    public Ellipse? Mask { get; init; }
}

/// <summary>The share of the fed power that leaves in one beam's main lobe.</summary>
public sealed record BeamPower
{
    internal BeamPower(int harmonic, int? subarray, double percent)
    {
        Harmonic = harmonic;
        Subarray = subarray;
        Percent = percent;
    }

    /// <summary>The harmonic that carries the beam.</summary>
    public int Harmonic { get; }

    /// <summary>The subarray that forms it; null for all ports driven together.</summary>
    public int? Subarray { get; }

    /// <summary>Between its first minima, as a share of all the power fed.</summary>
    public double Percent { get; }
}

/// <summary>
/// Where the power fed to an array goes, with a lossless feed and absorptive switches. The parts sum to 100 %.
/// </summary>
public sealed record PowerBudget
{
    internal PowerBudget() { }

    /// <summary>What the switches absorb while they are off, and by their insertion loss while they are on.</summary>
    public double SwitchesPercent { get; private init; }

    /// <summary>What is radiated on harmonics that carry no beam. A beam's mirror image is among them.</summary>
    public double UnwantedHarmonicsPercent { get; private init; }

    /// <summary>What is radiated on the beams' own harmonics, but outside their main lobes.</summary>
    public double SidelobesPercent { get; private init; }

    /// <summary>What reaches each beam.</summary>
    public IReadOnlyList<BeamPower> Beams { get; private init; } = [];

    /// <summary>What reaches all the beams together.</summary>
    public double BeamsPercent => Beams.Sum(beam => beam.Percent);

    /// <summary>
    /// What the switches pass is shared out as the radiated power is. Where every beam is of one subarray, the ports
    /// carry signals of their own, and their budgets add. Otherwise all are driven together.
    /// </summary>
    internal static PowerBudget Of(ExactPatterns whole, IReadOnlyList<WantedLobe> lobes)
    {
        bool areApart = lobes.All(lobe => lobe.Subarray is not null);
        int?[] drives = areApart ? [.. whole.Design.Subarrays.Select(port => (int?)port)] : [null];
        double[] beamPercents = new double[lobes.Count];
        double passedPercent = 0;
        double onWantedHarmonicsPercent = 0;
        foreach (int? port in drives)
        {
            ExactPatterns drive = whole.Part(port);
            double driveShare = drive.SwitchEfficiencyPercent / 100 * drive.FedPower / whole.FedPower;
            passedPercent += 100 * driveShare;

            IEnumerable<int> own = Enumerable.Range(0, lobes.Count).Where(i => !areApart || lobes[i].Subarray == port);
            foreach (IGrouping<int, int> onHarmonic in own.GroupBy(i => lobes[i].Harmonic))
            {
                onWantedHarmonicsPercent += driveShare * drive.PowerPercent(onHarmonic.Key);

                int[] beams = [.. onHarmonic.OrderBy(i => lobes[i].FromU)];
                HarmonicPattern pattern = drive.Pattern(onHarmonic.Key);
                foreach ((int i, double power) in beams.Zip(PowersOnceEach(pattern, beams.Select(i => lobes[i]))))
                    beamPercents[i] = driveShare * drive.Percent(power);
            }
        }

        return new PowerBudget
        {
            SwitchesPercent = Math.Max(0, 100 - passedPercent),
            UnwantedHarmonicsPercent = Math.Max(0, passedPercent - onWantedHarmonicsPercent),
            SidelobesPercent = Math.Max(0, onWantedHarmonicsPercent - beamPercents.Sum()),
            Beams = [.. lobes.Select((lobe, i) => new BeamPower(lobe.Harmonic, lobe.Subarray, beamPercents[i]))],
        };
    }

    /// <summary>
    /// The power in each of some lobes, in rising order. Where two overlap, the power there counts once.
    /// </summary>
    private static IEnumerable<double> PowersOnceEach(HarmonicPattern pattern, IEnumerable<WantedLobe> lobes)
    {
        const double sameTop = 1e-5;
        List<Direction> countedTops = [];
        double countedToU = double.NegativeInfinity;
        foreach (WantedLobe lobe in lobes)
        {
            if (lobe.Top is { } top)
            {
                yield return countedTops.Exists(other => other.DistanceTo(top) < sameTop) ? 0 : pattern.Power(lobe);
                countedTops.Add(top);
                continue;
            }

            double fromU = Math.Max(countedToU, lobe.FromU);
            countedToU = Math.Max(fromU, lobe.ToU);
            yield return pattern.Power(lobe with { FromU = fromU, ToU = countedToU });
        }
    }
}
