namespace Chronarray.Launcher;

/// <summary>The builds beside the launcher. NativeTool.targets makes them, under these names.</summary>
internal static class Builds
{
    /// <summary>The build that runs on .NET. It alone has the workbench's web server.</summary>
    private const string OnDotnet = "chronarray-dotnet";

    public static string Choose(string[] args, Vectors widest, Func<string, string?> environment)
    {
        // These are .NET's own switches, so they mean the same whichever way Chronarray was installed.
        bool IsOff(string feature) => environment($"DOTNET_Enable{feature}") == "0";

        if (args is ["serve", ..] || IsOff("HWIntrinsic"))
            return OnDotnet;
        if (widest == Vectors.Baseline || IsOff("AVX") || IsOff("AVX2"))
            return "chronarray-baseline";
        if (widest == Vectors.Avx2 || IsOff("AVX512"))
            return "chronarray-avx2";
        return "chronarray-avx512";
    }
}
