using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>Assigns each element to a subarray at random.</summary>
internal sealed class RandomInterleaving : Interleaving
{
    public override string Name => "random-interleaving";

    public override string Summary =>
        "Deals the elements to subarrays at random, and steers each beam by closed-form instants.";

    public override IReadOnlyList<MethodSetting> Settings => [RandomDurations];

    protected override MethodSetting RandomDurations { get; } = DurationsSetting(isOn: true);

    protected override void Assign(SearchJob job, byte[] ports, RandomStream random, Budget budget)
    {
        budget.TrySpend();
        AssignAtRandom(ports, job.Spec.Array.Subarrays, random);
    }
}
