using System.Net;
using System.Text;
using Microsoft.Extensions.Hosting;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Worker.Health;

/// <summary>Answers HTTP requests for /live, /ready and /metrics.</summary>
internal sealed class Endpoints(HttpListener listener, Database database, string worker, int withinSeconds)
    : BackgroundService
{
    private readonly WorkerMetrics metrics = new();

    public override void Dispose()
    {
        metrics.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            HttpListenerContext context = await listener.GetContextAsync().WaitAsync(stoppingToken);

            // A database that does not answer must not make the worker look dead.
            _ = Task.Run(() => Answer(context), stoppingToken);
        }
    }

    private async Task Answer(HttpListenerContext context)
    {
        using HttpListenerResponse response = context.Response;
        string? path = context.Request.Url?.AbsolutePath;
        if (path == "/metrics")
        {
            response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
            await metrics.Write(
                response.OutputStream,
                Ask(session => ClusterHealth.Read(session, withinSeconds, onThisHost: false))
            );
            return;
        }

        (HttpStatusCode status, string text) = path switch
        {
            "/live" => (HttpStatusCode.OK, "alive"),
            "/ready" when Ask(IsCheckingIn) => (HttpStatusCode.OK, "ready"),
            "/ready" => (HttpStatusCode.ServiceUnavailable, "it cannot connect or check in: see its log"),
            _ => (HttpStatusCode.NotFound, "there are /live, /ready and /metrics"),
        };
        response.StatusCode = (int)status;
        response.ContentType = "text/plain; charset=utf-8";
        await response.OutputStream.WriteAsync(Encoding.UTF8.GetBytes(text + "\n"));
    }

    private bool IsCheckingIn(Session session) => WorkersView.CountAlive(session, withinSeconds, worker) > 0;

    /// <summary>On a new connection, as a task needs. The default if there can be none.</summary>
    private T? Ask<T>(Func<Session, T> question)
    {
        try
        {
            using Session session = database.Open();
            session.Execute("set statement_timeout = '5s'");
            return question(session);
        }
        catch (Exception outage) when (Session.IsOutage(outage))
        {
            return default;
        }
    }
}
