using Chronarray.Cli;
using Chronarray.Tests.Formats;
using Chronarray.Workbench;

namespace Chronarray.Tests.Workbench;

/// <summary>A workbench and a folder for one test, and what a user does in the page.</summary>
public abstract class WorkbenchPage : IDisposable
{
    private protected const string Idle =
        "document.querySelector('main').ariaBusy === 'false' && document.getElementById('progress').hidden";

    private protected ScratchFolder Folder { get; } = new();

    private protected WorkbenchServer Server { get; } =
        WorkbenchServer.Start(
            0,
            [.. BuiltInExamples.Names.Select(name => new Example(name, BuiltInExamples.TextOf(name)))]
        );

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static async Task Chord(Chromium tab, string held, string key)
    {
        await tab.Page.Keyboard.DownAsync(held);
        await tab.Page.Keyboard.PressAsync(key);
        await tab.Page.Keyboard.UpAsync(held);
    }

    private protected static async Task Retype(Chromium tab, string selector, string text)
    {
        await tab.Page.EvaluateFunctionAsync(
            "s => { const input = document.querySelector(s); input.focus(); input.select(); }",
            selector
        );
        await tab.Page.Keyboard.TypeAsync(text);
    }

    private protected static async Task Paste(Chromium tab, string toml)
    {
        await tab.Page.ClickAsync("#show-toml");
        await Retype(tab, "#toml", "");
        await tab.Page.Keyboard.SendCharacterAsync(toml);
    }

    private protected static async Task Upload(Chromium tab, string path) =>
        await (await tab.Page.QuerySelectorAsync("#file")).UploadFileAsync(path);

    private protected static async Task Run(Chromium tab)
    {
        await Chord(tab, "Control", "Enter");
        await tab.Until($"{Idle} && document.querySelector('#design .timing .pulse')");
    }

    private protected static async Task Reload(Chromium tab)
    {
        await tab.Page.ReloadAsync();
        await tab.Until("document.body.dataset.ready");
    }

    private protected async Task<Chromium> Open()
    {
        Chromium tab = await Chromium.Open(Server.Address, Folder.Root);
        await tab.Until("document.body.dataset.ready");
        return tab;
    }

    private protected async Task Download(Chromium tab, string choice, string name)
    {
        await tab.Page.SelectAsync("#download-choice", choice);
        await tab.Page.EvaluateExpressionAsync("document.getElementById('download').focus()");
        await tab.Page.Keyboard.PressAsync("Enter");
        for (int waits = 0; !File.Exists(Folder.PathOf(name)) || new FileInfo(Folder.PathOf(name)).Length == 0; waits++)
        {
            Assert.True(waits < 2400, $"{name} never came.");
            await Task.Delay(50, TestContext.Current.CancellationToken);
        }
    }
}
