using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text;
using System.Text.Json.Nodes;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;
using Chronarray.Workbench;

namespace Chronarray.Tests.Workbench;

public sealed class ServerTests : IDisposable
{
    private const string Spec = "[array]\nelements = 4\n[carrier]\nsll_db = -15\n",
        Design = "position,duration\n0,0.5\n0.5,1\n1,1\n1.5,0.5\n";

    private readonly WorkbenchServer _server = WorkbenchServer.Start(0, []);
    private readonly HttpClient _client;

    public ServerTests() =>
        _client = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(2) }
        )
        {
            BaseAddress = new Uri(_server.Address),
        };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        _client.Dispose();
        _server.Dispose();
    }

    [Fact]
    public async Task TheCommandListensOnLoopbackAloneWhateverTheEnvironmentSays()
    {
        using var folder = new ScratchFolder();
        using Process serve = folder.Start([
            Outside.Require("env"),
            "ASPNETCORE_URLS=http://0.0.0.0:0",
            .. Tool.Command,
            "serve",
            "--port",
            "0",
        ]);
        try
        {
            var address = new Uri((await serve.StandardOutput.ReadLineAsync(Token))!.Split(' ')[^1]);

            Assert.Equal(
                [IPAddress.Loopback],
                IPGlobalProperties
                    .GetIPGlobalProperties()
                    .GetActiveTcpListeners()
                    .Where(end => end.Port == address.Port)
                    .Select(end => end.Address)
            );
            Assert.Contains("<title>Chronarray</title>", await _client.GetStringAsync(address, Token));
            Assert.Contains($"Port {address.Port} can't be used", folder.Run($"serve --port {address.Port}").Error);
            Outside.Run(folder, "sh", "-c", $"kill {serve.Id}");
            Assert.Equal(0, Tool.Finish(serve).Status);
        }
        finally
        {
            serve.Kill();
        }
    }

    [Theory]
    [InlineData("Host", "other.example", 403)]
    [InlineData("Host", "127.0.0.1.other.example", 403)]
    [InlineData("Host", "localhost:9", 200)]
    [InlineData("Origin", "http://other.example", 403)]
    [InlineData("Origin", "http://127.0.0.1:9", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Sec-Fetch-Site", "cross-site", 403)]
    [InlineData("Sec-Fetch-Site", "same-origin", 200)]
    public async Task OtherHostsAndOriginsAreRefused(string header, string value, int status)
    {
        _client.DefaultRequestHeaders.Add(header, value);

        Assert.Equal(status, (await Post("spec", new { toml = Spec })).Status);
    }

    [Theory]
    [InlineData("text/plain", "{\"toml\":\"\"}", 415)]
    [InlineData("application/json", "{\"toml\":", 400)]
    [InlineData("application/json", "{\"toml\":null}", 400)]
    [InlineData("application/json", "null", 400)]
    public async Task OnlyTheRightJsonIsTaken(string type, string body, int status) =>
        Assert.Equal(
            status,
            (int)(await _client.PostAsync("api/spec", new StringContent(body, Encoding.UTF8, type), Token)).StatusCode
        );

    [Fact]
    public async Task NoRequestReachesAFile()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("element.csv", "angle_deg,gain_db\n-90,0\n-60,0\n-30,0\n0,0\n30,0\n60,0\n90,0\n"),
            naming = $"{Spec}[element]\nfile = '{path}'\n";
        folder.Write("page.html", "text");

        Assert.Contains("no file is read", (string?)(await Post("jobs", new { toml = naming })).Body["error"]);
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await _client.GetAsync(Uri.EscapeDataString(folder.PathOf("page.html")), Token)).StatusCode
        );
        string opened = (string)
            (
                await Post(
                    "open",
                    new
                    {
                        name = "element.csv",
                        content = File.ReadAllBytes(path),
                        toml = naming,
                        holds = "pattern",
                    }
                )
            ).Body["toml"]!;
        Assert.Equal(7, Chronarray.Formats.SpecFile.Parse(opened).Hardware.Pattern.AnglesDeg.Count);
    }

    [Fact]
    public async Task UploadsAndRunningJobsAreCapped()
    {
        object endless = new
        {
            toml = Spec,
            method = "pso",
            evaluations = 1_000_000_000,
        };
        string first = (string)(await Post("jobs", endless)).Body["id"]!;
        Assert.Equal(200, (await Post("jobs", endless)).Status);
        Assert.Equal(429, (await Post("jobs", endless)).Status);
        await Post($"jobs/{first}/stop", new { });
        while ((await _client.GetFromJsonAsync<JsonNode>($"api/jobs/{first}", Token))!["outcome"] is null)
            await Task.Delay(20, Token);
        Assert.Equal(200, (await Post("jobs", new { toml = Spec, evaluations = 100 })).Status);

        _client.DefaultRequestHeaders.ExpectContinue = true;
        using var huge = new ByteArrayContent(new byte[WorkbenchServer.MostRequestBytes + 1])
        {
            Headers = { ContentType = new("application/json") },
        };
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            (await _client.PostAsync("api/open", huge, Token)).StatusCode
        );
    }

    [Theory]
    [InlineData("report", "", "report.html")]
    [InlineData("plots", "pdf", "plots-pdf.zip")]
    [InlineData("export", "all", "all.zip")]
    [InlineData("export", "mat", "design.mat")]
    public async Task DownloadsAreMade(string kind, string format, string name)
    {
        JsonNode file = (
            await Post(
                "download",
                new
                {
                    kind,
                    format,
                    runs = new[] { new { toml = Spec, design = Design } },
                }
            )
        ).Body;

        Assert.Equal(name, (string?)file["name"]);
        Assert.StartsWith(
            Path.GetExtension(name) switch
            {
                ".zip" => "PK",
                ".mat" => "MATLAB",
                _ => "<!DOCTYPE",
            },
            Encoding.ASCII.GetString(Convert.FromBase64String((string)file["content"]!))
        );
    }

    [Fact]
    public async Task ADesignThatBreaksAHardLimitIsShown()
    {
        (int status, JsonNode view) = await Post(
            "view",
            new { kind = "design", runs = new[] { new { toml = Spec + "fnbw_deg = 20\n", design = Design } } }
        );

        Assert.Equal(200, status);
        Assert.Equal("fails", (string?)view["report"]!["text"]!["tone"]);
    }

    private async Task<(int Status, JsonNode Body)> Post(string route, object body)
    {
        using HttpResponseMessage response = await _client.PostAsJsonAsync($"api/{route}", body, Token);
        return ((int)response.StatusCode, (await response.Content.ReadFromJsonAsync<JsonNode>(Token))!);
    }
}
