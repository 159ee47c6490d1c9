using System.Runtime.ExceptionServices;

namespace LoadProfiles.Datasets;

internal static class ParallelWork
{
    /// <summary>Maps on all cores. Results keep their order, and so do errors: the first item's is the one thrown.</summary>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items, Func<TItem, TResult> work, string job = "", IProgress<ProgressStep>? progress = null)
    {
        var results = new TResult[items.Count];
        var errors = new ExceptionDispatchInfo?[items.Count];
        var gate = new Lock();
        int done = 0;
        Parallel.For(0, items.Count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, (index, loop) =>
        {
            try
            {
                results[index] = work(items[index]);
                lock (gate)
                {
                    progress?.Report(new ProgressStep(job, ++done, items.Count));
                }
            }
            catch (Exception error)
            {
                errors[index] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        errors.FirstOrDefault(error => error is not null)?.Throw();
        return results;
    }
}
