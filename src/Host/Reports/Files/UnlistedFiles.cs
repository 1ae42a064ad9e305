using System.IO.Compression;
using HeuristicLabLite.Host.Platform;

namespace HeuristicLabLite.Host.Reports;

/// <summary>Releases 1.0 and 1.1 kept no list of a folder's files. Theirs are known by how they begin.</summary>
internal static class UnlistedFiles
{
    private const int CharactersRead = 300;
    private const string Page = "report.html", Archive = "iohprofiler.zip", OfRun = "algorithm,problem,run,";

    private static readonly Dictionary<string, string> Beginnings = new()
    {
        ["runs.csv"] =
            "algorithm,problem,goal,run,seed,status,best,error,violation,evaluations,steps,seconds,x,message\n",
        ["summary.csv"] = "algorithm,problem,runs,mean,std,median,best,worst\n",
        ["rules.csv"] = $"{OfRun}rule,steps,evaluations,improvements\n",
        ["tests.csv"] = "problem,a,b,test,statistic,p,p_holm,a12,verdict\n",
        ["pairs.csv"] =
            "a,b,problems,wins,ties,losses,test,statistic,p,p_holm,score_difference,score_difference_se,verdict\n",
        ["ranking.csv"] = "group,algorithm,problems,mean_rank,score,behind,behind_se,friedman,friedman_p\n",
        ["job.sh"] = "#!/bin/sh\n#SBATCH --job-name=",
        ["tuned.preset.json"] = "{\n  \"description\": \"Tuned by hlite tune on the study ",
        [Page] = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n" +
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; " +
            "style-src 'unsafe-inline'; img-src data:\">\n",
    };

    /// <summary>These became NAME-2 or the like where a user's file had the name.</summary>
    private static readonly Dictionary<string, string> OptionalTables = new()
    {
        ["series.csv"] = $"{OfRun}series,evaluations,value\n",
        ["learning.csv"] = "algorithm,problem,rule,percent,reward_rate,gain_per_evaluation,change_rate\n",
        ["choices.csv"] = $"{OfRun}first_step,rules\n",
        ["checkpoints.csv"] = $"{OfRun}evaluations,best,error\n",
        ["traces.csv"] = $"{OfRun}evaluations,best,error,violation\n",
        ["anytime.csv"] = $"{OfRun}area\n",
        ["noise.csv"] = $"{OfRun}best,standard_error,fresh_evaluations,true_value\n",
        ["failures.csv"] = $"{OfRun}evaluations,failed,first_message\n",
        ["fronts.csv"] = $"{OfRun}values,violation,x\n",
        ["indicators.csv"] = $"{OfRun}hypervolume,igd_plus\n",
    };

    /// <summary>Their paths within the folder. None unless it has a store, or a report with its runs.</summary>
    public static List<string> In(string folder)
    {
        bool Begins(string name, string text) =>
            Beginning(Path.Combine(folder, name)).StartsWith(text, StringComparison.Ordinal);
        List<string> names = [.. Beginnings.Keys.Where(name => Begins(name, Beginnings[name]))];
        if (!File.Exists(Path.Combine(folder, "study.db")) && !(names.Contains(Page) && names.Contains("runs.csv")))
            return [];

        foreach ((string usual, string header) in OptionalTables)
        {
            string name = usual;
            for (int n = 2; Path.Exists(Path.Combine(folder, name)) && !Begins(name, header); n++)
                name = FileNames.Numbered(usual, n);
            if (Begins(name, header))
                names.Add(name);
        }
        if (IsExport(Path.Combine(folder, Archive)))
            names.Add(Archive);
        return [.. names, .. MarkedFiles(folder, "figures"), .. MarkedFiles(folder, "tables")];
    }

    /// <summary>A figure or table has a comment with its own name, which tells it from a user's copy.</summary>
    private static IEnumerable<string> MarkedFiles(string folder, string inner) =>
        from path in Directory.Exists(Path.Combine(folder, inner))
            ? Directory.GetFiles(Path.Combine(folder, inner))
            : []
        let name = Path.GetFileName(path)
        where Beginning(path).Contains($" {name}: written by hlite, and replaced", StringComparison.Ordinal)
        select $"{inner}/{name}";

    private static bool IsExport(string path)
    {
        if (!Beginning(path).StartsWith("PK", StringComparison.Ordinal))
            return false;
        try
        {
            using ZipArchive archive = ZipFile.OpenRead(path);
            ZipArchiveEntry? index = archive.Entries.FirstOrDefault(entry => Path.GetExtension(entry.Name) == ".json");
            return index is not null
                && Beginning(index.Open()).Contains("\"suite\": \"hlite\"", StringComparison.Ordinal);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>Empty for anything but a plain file.</summary>
    private static string Beginning(string path) =>
        new FileInfo(path) is { Exists: true, LinkTarget: null, Length: > 0 }
            ? Beginning(SharedFile.OpenRead(path))
            : "";

    private static string Beginning(Stream file)
    {
        using var reader = new StreamReader(file);
        var text = new char[CharactersRead];
        return new string(text, 0, reader.ReadBlock(text)).ReplaceLineEndings("\n");
    }
}
