using System.Diagnostics;
using System.Text.Json.Nodes;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Population;

public sealed class ResumeTests : IDisposable
{
    private const string Checkpoint = "easy/checkpoint.bin";

    private readonly ScratchFolder _folder = new();

    public ResumeTests() =>
        _folder.Write(
            "easy.toml",
            "[array]\nelements = 24\n[carrier]\nfnbw_deg = 16\nsll_db = -20\n"
                + "[[sideband]]\nharmonic = 1\nthrough = 3\nlevel_db = -15\n"
        );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AKilledRunResumesToTheVeryResultOfAnUnbrokenOne()
    {
        // Checkpoints come by the clock, so the budget grows until the run outlasts the first, however fast the
        // machine.
        string command;
        for (
            long evaluations = 300_000;
            !KillAfterACheckpoint(
                command = $"synthesize easy.toml --method l-shade --evaluations {evaluations} --json"
            );
            evaluations *= 3
        )
        {
            Directory.Delete(_folder.PathOf("easy"), recursive: true);
        }

        Assert.False(File.Exists(_folder.PathOf("easy/design.csv")));
        byte[] saved = File.ReadAllBytes(_folder.PathOf(Checkpoint));

        Assert.Contains("of another run", _folder.Run($"{command} --seed 2 --out easy --resume").Error);
        Assert.Equal(saved, File.ReadAllBytes(_folder.PathOf(Checkpoint)));

        ToolRun resumed = _folder.Run($"{command} --resume");
        ToolRun unbroken = _folder.Run($"{command} --out whole --threads 1");
        Assert.StartsWith("Resuming", resumed.Error);
        Assert.Equal(
            (unbroken.Status, unbroken.Out, _folder.Read("whole/design.csv")),
            (resumed.Status, resumed.Out, _folder.Read("easy/design.csv"))
        );
        Assert.Equal(Untimed("whole"), Untimed("easy"));
        Assert.Equal(
            ["easy/design.csv", "easy/report.html", "easy/result.json"],
            _folder.Entries.Where(entry => entry.StartsWith("easy/", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void ResumingNeverReplacesAFinishedResult()
    {
        const string Command = "synthesize easy.toml --method de --evaluations 200 --out easy --resume";
        Assert.NotEqual(2, _folder.Run(Command).Status);
        string result = _folder.Read("easy/result.json");

        ToolRun again = _folder.Run(Command);
        Assert.Equal((2, result), (again.Status, _folder.Read("easy/result.json")));
        Assert.Contains("finished result", again.Error);

        _folder.Write(Checkpoint, "chronarray checkpoint 1\nand then something else altogether");
        Assert.Contains("damaged", _folder.Run(Command).Error);
    }

    [Fact]
    public void AMethodWithoutStateRunsAgain()
    {
        Directory.CreateDirectory(_folder.PathOf("easy"));
        new CheckpointFile(
            CheckpointFile.Fingerprint(
                SpecFile.Read(_folder.PathOf("easy.toml")),
                new SynthesisOptions { Evaluations = 50 }
            ),
            []
        ).Write(_folder.PathOf(Checkpoint));
        Assert.Contains("runs again", _folder.Run("synthesize easy.toml --evaluations 50 --resume").Error);
        Assert.False(File.Exists(_folder.PathOf(Checkpoint)));
    }

    [Fact]
    public void FormatOneIsReadAndAnyDamageIsSeen()
    {
        byte[] bytes = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Formats/Version1/checkpoint.bin"));
        CheckpointFile file = CheckpointFile.Read(_folder.Write("whole.bin", bytes))!;
        Assert.Equal((0x0102030405060708UL, "state"), (file.Run, System.Text.Encoding.UTF8.GetString(file.State)));
        for (int i = 0; i < bytes.Length; i++)
        {
            Assert.Null(CheckpointFile.Read(_folder.Write("short.bin", bytes[..i])));
            Assert.Null(
                CheckpointFile.Read(
                    _folder.Write("flipped.bin", [.. bytes[..i], (byte)(bytes[i] ^ 1), .. bytes[(i + 1)..]])
                )
            );
        }
    }

    private bool KillAfterACheckpoint(string command)
    {
        using Process tool = _folder.Start([.. Tool.Command, .. command.Split(' '), "--threads", "1"]);
        while (CheckpointFile.Read(_folder.PathOf(Checkpoint)) is not { State.Length: > 0 } && !tool.WaitForExit(10))
            continue;
        // SIGKILL, where there are signals.
        tool.Kill();
        Assert.NotEqual(2, Tool.Finish(tool).Status);
        return !File.Exists(_folder.PathOf("easy/design.csv"));
    }

    private string Untimed(string run)
    {
        JsonObject result = JsonNode.Parse(_folder.Read($"{run}/result.json"))!.AsObject();
        Assert.True(result.Remove("seconds"));
        return result.ToJsonString();
    }
}
