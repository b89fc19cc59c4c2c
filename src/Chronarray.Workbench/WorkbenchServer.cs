using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Chronarray.Workbench;

/// <summary>A spec to start from. The papers' benchmarks are listed apart.</summary>
internal sealed record Example(string Name, string Toml, bool IsBenchmark = false);

/// <summary>The workbench's web server. It listens on loopback only, and no setting or variable changes that.</summary>
internal sealed class WorkbenchServer : IDisposable
{
    /// <summary>Room for the largest input file, which is sent as Base64.</summary>
    public const int MostRequestBytes = 48 << 20;

    /// <summary>A browser keeps its data by port, so the usual one is fixed.</summary>
    private const int UsualPort = 8642;

    private const int PortsTried = 20;
    private const int MostConnections = 100;

    private readonly WebApplication _host;
    private readonly Routes _routes;

    private WorkbenchServer(WebApplication host, Routes routes)
    {
        _host = host;
        _routes = routes;
    }

    public string Address => _host.Urls.First() + "/";

    /// <param name="port">0 for any; null for the usual one or the next that is free.</param>
    /// <param name="examples">The specs on offer.</param>
    /// <exception cref="InputException">The port can't be used.</exception>
    public static WorkbenchServer Start(int? port, IReadOnlyList<Example> examples)
    {
        for (int tried = port ?? UsualPort; ; tried++)
        {
            var routes = new Routes(examples);
            WebApplication host = Build(tried, routes);
            try
            {
                host.Start();
                return new WorkbenchServer(host, routes);
            }
            catch (Exception e) when (e is IOException or SocketException)
            {
                ((IDisposable)host).Dispose();
                routes.Dispose();
                if (port is not null || tried == UsualPort + PortsTried)
                {
                    string cause = e.GetBaseException().Message.TrimEnd('.');
                    throw new InputException(
                        $"Port {tried} can't be used: {cause}. Give another with --port, or 0 for any.",
                        e
                    );
                }
            }
        }
    }

    public void Dispose()
    {
        _host.StopAsync(TimeSpan.FromSeconds(1)).GetAwaiter().GetResult();
        ((IDisposable)_host).Dispose();
        _routes.Dispose();
    }

    private static WebApplication Build(int port, Routes routes)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = MostRequestBytes;
                kestrel.Limits.MaxConcurrentConnections = MostConnections;
            });
        WebApplication host = builder.Build();
        host.Run(routes.Answer);
        return host;
    }

    /// <summary>Leaves signals to whoever started the server.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
