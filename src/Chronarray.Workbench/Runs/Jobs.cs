using Microsoft.AspNetCore.Http;

namespace Chronarray.Workbench.Runs;

/// <summary>The searches that run, and the latest that have ended, which a reloaded page may still come for.</summary>
internal sealed class Jobs
{
    public const int MostRunning = 2;

    private const int MostKept = 16;

    private readonly OrderedDictionary<string, Job> _jobs = [];

    /// <summary>Returns the job's name, which can't be guessed.</summary>
    /// <exception cref="InputException">The spec or an option is not valid.</exception>
    /// <exception cref="RefusalException">Too many are running.</exception>
    public string Start(JobRequest request)
    {
        var job = new Job(request);
        string id = Guid.NewGuid().ToString("N");
        lock (_jobs)
        {
            if (_jobs.Values.Count(other => other.IsRunning) >= MostRunning)
            {
                throw new RefusalException(
                    StatusCodes.Status429TooManyRequests,
                    $"{MostRunning} searches are running, which is the limit. Stop one, or wait for it."
                );
            }

            if (_jobs.Count >= MostKept)
                _jobs.Remove(_jobs.First(pair => !pair.Value.IsRunning).Key);
            _jobs.Add(id, job);
        }
        job.Begin();
        return id;
    }

    public Job Find(string id)
    {
        lock (_jobs)
        {
            return _jobs.GetValueOrDefault(id)
                ?? throw new RefusalException(
                    StatusCodes.Status404NotFound,
                    "The workbench no longer has this search. It may have been restarted."
                );
        }
    }

    public void StopAll()
    {
        lock (_jobs)
        {
            foreach (Job job in _jobs.Values)
                job.Stop();
        }
    }
}
