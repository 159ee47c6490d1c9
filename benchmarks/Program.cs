using LoadProfiles.Benchmarks;

Dictionary<string, Func<string, IEnumerable<Measurement>>> benchmarks = new()
{
    ["reading"] = ReadingBenchmark.Run,
    ["export"] = ExportBenchmark.Run,
    ["regions"] = RegionsBenchmark.Run,
    ["networks"] = NetworkBenchmark.Run,
    ["bills"] = BillsBenchmark.Run,
    ["processes"] = ProcessesBenchmark.Run,
    ["households"] = HouseholdsBenchmark.Run,
    ["communities"] = CommunitiesBenchmark.Run,
};

if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is string unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Choose from: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

DirectoryInfo scratch = Directory.CreateTempSubdirectory("loadprofiles-benchmark-");
try
{
    Console.WriteLine("| Job | Result | Baseline | Its result |\n|---|---|---|---|");
    foreach (string name in args.Length > 0 ? args : [.. benchmarks.Keys])
    {
        foreach (Measurement row in benchmarks[name](scratch.FullName))
        {
            Console.WriteLine($"| {row.Job} | {row.Result} | {row.Baseline} | {row.BaselineResult} |");
        }
    }
}
finally
{
    scratch.Delete(recursive: true);
}

return 0;
