using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Chronarray.Benchmarks;
using Perfolizer.Horology;

switch (args)
{
    case ["write-cones", string path]:
        ConvexStage.Write(path);
        break;
    case ["solve-cones"]:
        Console.WriteLine(ConvexStage.Solve());
        break;
    case ["drag", string address, string spec, string design]:
        Console.WriteLine(await DragDelay.Measure(address, spec, design));
        break;
    default:
        Job quick = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(3)
            .WithIterationCount(20)
            .WithIterationTime(TimeInterval.FromMilliseconds(100));
        BenchmarkSwitcher
            .FromAssembly(typeof(Program).Assembly)
            .Run(args.Length > 0 ? args : ["--filter", "*"], DefaultConfig.Instance.AddJob(quick));
        break;
}
