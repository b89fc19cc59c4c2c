using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis.Search;

/// <summary>The quickest way to sample an array's patterns in a search.</summary>
internal static class Samplers
{
    /// <summary>A sampler good for |v| up to the reach. The elements must hold their positions, if those are fixed.</summary>
    public static GridSampler SamplerFor(this Encoding encoding, ElementColumns elements, double reach, double longestStep)
    {
        if (encoding.Shading is { IsShared: false } own)
            return new DenseSampler(elements.Count, reach, longestStep, (n, v) => own.Gain(n, v) * Complex.FromPolarCoordinates(1, Math.Tau * elements.Position[n] * v));
        if (encoding is { Moves: false, Shading: null })
            return SumSampler.ForFixed(elements.Position.Values, reach, longestStep, SpreadingKernel.Quick);
        // A lattice's entries each stand for several directions, so a shared pattern needs the non-uniform transform too.
        var sampler = SumSampler.ForMoving(elements.Count, encoding.LongestWavelengths / 2, reach, longestStep, SpreadingKernel.Quick);
        if (!encoding.Moves)
            sampler.Place(elements.Position.Values);
        for (int entry = 0; encoding.Shading is { } shared && entry < sampler.Size; entry++)
            sampler.Gain![entry] *= shared.Shared(sampler.PlaceOf(entry)).Value.Real;
        return sampler;
    }
}
