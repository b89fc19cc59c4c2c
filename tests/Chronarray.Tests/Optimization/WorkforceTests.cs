using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Optimization;

public sealed class WorkforceTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public void RunsEachJobOnceAndPassesOnAFailure()
    {
        using var workforce = new Workforce(3);
        int[] runs = new int[100];

        workforce.Run(runs.Length, (index, _) => runs[index]++);

        Assert.All(runs, count => Assert.Equal(1, count));
        Assert.Throws<FormatException>(() => workforce.Run(10, (_, _) => throw new FormatException()));
        Assert.Throws<FormatException>(() => workforce.Share(10, _ => throw new FormatException()));
    }

    [Fact]
    public void EveryPartOfEveryJobRunsOnce()
    {
        using var workforce = new Workforce(4);
        int[] runs = new int[3 * 7];

        for (int round = 0; round < 200; round++)
            workforce.Run(3, (job, _) => workforce.Share(7, part => runs[(7 * job) + part]++));

        Assert.All(runs, count => Assert.Equal(200, count));
    }

    [Fact]
    public void ThreadThatHasFinishedItsJobHelpsWithAnother()
    {
        using var workforce = new Workforce(2);
        using var both = new Barrier(2);
        bool[] met = new bool[2];

        // The two parts can end only if they run at once.
        workforce.Run(2, (job, _) => workforce.Share(2 * job, part => met[part] = both.SignalAndWait(Patience)));

        Assert.Equal([true, true], met);
    }

    [Fact]
    public void IdleThreadWorksAheadAndItsFailureWaitsForTheTaker()
    {
        using var workforce = new Workforce(2);
        using var begun = new CountdownEvent(2);
        using var ahead = new WorkAhead<string>(workforce, (number, _) =>
        {
            begun.Signal();
            return number == 7 ? "seven" : throw new FormatException();
        });

        ahead.Expect([7, 8]);

        Assert.True(begun.Wait(Patience, TestContext.Current.CancellationToken));
        Assert.Equal("seven", ahead.Take(7));
        Assert.Throws<FormatException>(() => ahead.Take(8));
        Assert.Null(ahead.Take(9));
    }
}
