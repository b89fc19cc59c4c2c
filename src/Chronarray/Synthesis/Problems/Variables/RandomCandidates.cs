using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>First guesses, and moves that knock a good candidate out of its basin into a neighbouring one.</summary>
internal static class RandomCandidates
{
    /// <summary>A tapered lobe's null width is about this many half-power widths.</summary>
    private const double NullWidthPerHalfPowerWidth = 2.7;

    /// <summary>Dolph's taper is drawn for sidelobes in this range. At its upper end it is about uniform.</summary>
    private const double LowestTaperDb = -120;
    private const double HighestTaperDb = -13;

    /// <summary>
    /// The sidelobes assumed where the carrier has no cap on them, and where it has none on its width.
    /// </summary>
    private const double UsualSllDb = -30;
    private const double UncappedSllDb = -60;

    private const double PlainPedestal = 0.2;

    /// <summary>
    /// A classical taper, shared between amplitudes and durations, with pulses timed to steer the spec's beams.
    /// </summary>
    /// <param name="layout">The variables.</param>
    /// <param name="random">The guess's own stream.</param>
    /// <param name="isPlain">
    /// Whether to keep to the middle of every choice, for a search that can afford few guesses.
    /// </param>
    public static Candidate Draw(VariableLayout layout, RandomStream random, bool isPlain)
    {
        (double narrowest, double widest) = layout.Spec.Array.GapRange;
        double gap = isPlain ? (narrowest + widest) / 2 : random.Between(narrowest, widest);
        var sketch = new StartSketch(isPlain, gap, DrawTaper(layout, gap, random, isPlain));

        Candidate candidate = layout.NewCandidate();
        ArrayState array = layout.NewArray(candidate);
        foreach (VariableBlock block in layout.Blocks)
        {
            block.Draw(candidate, sketch, array, random);
            block.Decode(candidate.X, candidate.Ports, array);
            if (block == layout.Positions)
                ShapeGuess.Fill(sketch, layout, array.Aperture, random);
        }

        layout.Bands.Fit(candidate.X);

        layout.Windows.Guess(candidate.X, layout.Plane is null ? layout.Elements * gap : 1 / layout.LobeU);
        return candidate;
    }

    /// <summary>A copy with noise on every variable, or with a few elements swapped or drawn anew.</summary>
    public static Candidate Perturb(VariableLayout layout, Candidate parent, RandomStream random)
    {
        Candidate child = parent.Copy();
        RealBuffer x = child.X;
        if (random.Chance(0.25))
        {
            double noise = random.LogBetween(0.02, 0.3);
            for (int i = 0; i < x.Count; i++)
                x[i] = Math.Clamp(x[i] + (noise * random.Normal()), layout.Box.Lower[i], layout.Box.Upper[i]);
            return child;
        }

        int count = layout.Elements;
        int moves = 1 + random.Below(3 + (count / 32));
        for (int move = 0; move < moves; move++)
        {
            int element = layout.Plane is null ? NearAnEnd(count, random) : random.Below(count);
            if (layout.Amplitudes.Changes && layout.Timing is PulseBlock { Duration.Count: > 0 } && random.Chance(0.3))
            {
                TradeAmplitudeForDuration(layout, x, element);
                continue;
            }

            int? partner = count > 1 && random.Chance(0.3) ? PartnerOf(element, count, random) : null;
            foreach (VariableBlock block in layout.Blocks)
            {
                if (partner is null)
                    block.Redraw(x, element, random);
                else
                    block.Swap(x, element, partner.Value);
            }
        }

        return child;
    }

    /// <summary>
    /// A short pulse at full amplitude and a long one at a low amplitude give the carrier the same weight, but opposite
    /// sidebands. A descent seldom crosses from one to the other, so this jumps to whichever is farther.
    /// </summary>
    private static void TradeAmplitudeForDuration(VariableLayout layout, RealBuffer x, int element)
    {
        VariableRun attenuation = layout.Amplitudes.Attenuation;
        VariableRun duration = layout.Pulses.Duration;
        double amplitude = 1 - attenuation.Get(x, element);
        double weight = amplitude * duration.Get(x, element);
        double lowest = Math.Max(weight, 1 - attenuation.Range.Max);
        double traded = amplitude > (1 + lowest) / 2 ? lowest : 1;
        attenuation.Set(x, element, 1 - traded);
        duration.Set(x, element, weight / traded);
    }

    /// <summary>The ends of an array are where the choices lie, since the taper is deepest there.</summary>
    private static int NearAnEnd(int count, RandomStream random)
    {
        int fromEnd = (int)(count * Math.Pow(random.Next(), 1.5) / 2);
        return random.Chance(0.5) ? fromEnd : count - 1 - fromEnd;
    }

    /// <summary>Mostly a neighbour, and else any element.</summary>
    private static int PartnerOf(int element, int count, RandomStream random)
    {
        if (!random.Chance(0.7))
            return random.Below(count);
        bool takesNext = element == 0 || (element < count - 1 && random.Chance(0.5));
        return takesNext ? element + 1 : element - 1;
    }

    private static double[] DrawTaper(VariableLayout layout, double gap, RandomStream random, bool isPlain)
    {
        if (layout.Plane is not null)
            return PlanarTaper.Draw(layout, random, isPlain);

        int count = layout.Elements;
        if (isPlain)
            return RaisedCosine(count, PlainPedestal);

        double[] taper =
            count < 3 || random.Chance(0.5)
                ? RaisedCosine(count, random.Between(0.05, 0.7))
                : Chebyshev(count, DrawSllDb(layout.Task.Beams[0], count, gap, random));

        // A taper that is clipped at its top leaves the middle switches on, where they make no sidebands.
        double boost = random.Chance(0.5) ? 1 : random.Between(1, 1.6);
        return Array.ConvertAll(taper, weight => Math.Min(1, weight * boost));
    }

    private static double[] RaisedCosine(int count, double pedestal) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(n => pedestal + ((1 - pedestal) * Math.Pow(double.SinPi((n + 0.5) / count), 2))),
        ];

    /// <summary>The level that the carrier's width allows, or one near its cap.</summary>
    private static double DrawSllDb(BeamSpec carrier, int count, double gap, RandomStream random)
    {
        double? widthDeg = carrier.FnbwDeg ?? carrier.MainlobeDeg ?? (NullWidthPerHalfPowerWidth * carrier.HpbwDeg);
        double allowedDb = widthDeg is null
            ? UncappedSllDb
            : DolphChebyshev.SllDbAtNull(
                count,
                gap * new BeamAngles(AngleAxis.Line, carrier.AngleDeg).HalfWidthU(widthDeg.Value)
            );
        double nearCapDb = (carrier.SllDb ?? UsualSllDb) + random.Between(-10, 5);
        return Math.Clamp(
            random.Chance(0.5) ? allowedDb : Math.Max(allowedDb, nearCapDb),
            LowestTaperDb,
            HighestTaperDb
        );
    }

    private static double[] Chebyshev(int count, double sllDb)
    {
        // A long array's end weights tower over the rest, which the hardware's range seldom allows.
        double[] weights = DolphChebyshev.Weights(count, sllDb);
        double highestInner = weights[1..^1].Max();
        return Array.ConvertAll(weights, weight => Math.Min(1, weight / highestInner));
    }
}
