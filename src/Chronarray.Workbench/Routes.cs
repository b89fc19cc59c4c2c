using System.Text;
using System.Text.Json;
using Chronarray.Reports.Pages;
using Chronarray.Workbench.Runs;
using Chronarray.Workbench.Specs;
using Microsoft.AspNetCore.Http;

namespace Chronarray.Workbench;

/// <summary>
/// Answers each request. Only searches live on the server: the page sends whatever else is to be worked on, and no
/// request reaches the disk.
/// </summary>
internal sealed class Routes(IReadOnlyList<Example> examples) : IDisposable
{
    private const int MostWorkingAtOnce = 4;

    private readonly Jobs _jobs = new();
    private readonly SemaphoreSlim _working = new(MostWorkingAtOnce);

    public async Task Answer(HttpContext context)
    {
        Guard.Protect(context.Response);
        try
        {
            Guard.Check(context.Request);
            await Route(context);
        }
        catch (Exception e) when (e is not OperationCanceledException && !context.Response.HasStarted)
        {
            (int status, string message) = Explain(e);
            context.Response.StatusCode = status;
            await Reply(context, new Failure(message));
        }
    }

    public void Dispose()
    {
        _jobs.StopAll();
        _working.Dispose();
    }

    private static (int Status, string Message) Explain(Exception error) =>
        error switch
        {
            RefusalException refusal => (refusal.Status, error.Message),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => (
                StatusCodes.Status413PayloadTooLarge,
                $"The request is larger than {WorkbenchServer.MostRequestBytes >> 20} MiB, the limit."
            ),
            InputException or BadHttpRequestException => (StatusCodes.Status400BadRequest, error.Message),
            JsonException fault => (
                StatusCodes.Status400BadRequest,
                $"The request is not the JSON that this route takes, at {fault.Path ?? "$"}."
            ),
            _ => (StatusCodes.Status500InternalServerError, $"The workbench failed: {error.Message}"),
        };

    private static Task Reply(HttpContext context, object answer) =>
        context.Response.WriteAsJsonAsync(
            answer,
            answer.GetType(),
            WorkbenchJson.Default,
            cancellationToken: context.RequestAborted
        );

    private static async Task SendAsset(HttpResponse response, string name)
    {
        string mediaType = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".js" => "text/javascript",
            ".css" => "text/css",
            _ => throw NotFound(),
        };
        response.ContentType = $"{mediaType}; charset=utf-8";
        await using Stream asset = OpenAsset(name) ?? throw NotFound();
        await asset.CopyToAsync(response.Body);
    }

    /// <summary>Opens only what is built into the program: the page's own files, and those of the reports.</summary>
    private static Stream? OpenAsset(string name)
    {
        if (name == "page.css")
            return new MemoryStream(Encoding.UTF8.GetBytes(PageAssets.Styles));
        return typeof(Routes).Assembly.GetManifestResourceStream(name) ?? PageAssets.Open(name);
    }

    private static RefusalException NotFound() =>
        new(StatusCodes.Status404NotFound, "The workbench has nothing at this address.");

    private Task Route(HttpContext context) =>
        (context.Request.Method, context.Request.Path.Value?.Split('/')) switch
        {
            ("GET", ["", string name]) => SendAsset(context.Response, name == "" ? "index.html" : name),
            ("GET", ["", "api", "catalogue"]) => Reply(context, Catalogue.With(examples)),
            ("POST", ["", "api", "spec"]) => Work<SpecRequest>(context, SpecDraft.Of),
            ("POST", ["", "api", "open"]) => Work<Upload>(context, upload => upload.Open()),
            ("POST", ["", "api", "pattern"]) => Work<PatternUpload>(context, upload => upload.Preview()),
            ("POST", ["", "api", "view"]) => Work<ViewRequest>(context, Views.Of),
            ("POST", ["", "api", "download"]) => Work<DownloadRequest>(context, Downloads.Of),
            ("POST", ["", "api", "jobs"]) => Work<JobRequest>(context, request => new Ticket(_jobs.Start(request))),
            ("GET", ["", "api", "jobs", string id]) => Reply(
                context,
                _jobs.Find(id).Status(context.Request.Query["seen"])
            ),
            ("POST", ["", "api", "jobs", string id, "stop"]) => Reply(context, _jobs.Find(id).Stop()),
            _ => throw NotFound(),
        };

    /// <summary>A request waits its turn before its body is read, which bounds the memory in use.</summary>
    private async Task Work<TRequest>(HttpContext context, Func<TRequest, object> work)
    {
        await _working.WaitAsync(context.RequestAborted);
        try
        {
            object? request = await JsonSerializer.DeserializeAsync(
                context.Request.Body,
                typeof(TRequest),
                WorkbenchJson.Default,
                context.RequestAborted
            );
            if (request is null)
                throw new JsonException();
            await Reply(context, work((TRequest)request));
        }
        finally
        {
            _working.Release();
        }
    }
}
