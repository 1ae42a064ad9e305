using System.Globalization;

namespace HeuristicLabLite.Host.Platform;

/// <summary>
/// The cores that Slurm grants this process. Without a task plugin the process can see all of its node's.
/// </summary>
internal static class GrantedCores
{
    /// <summary>Null outside a job.</summary>
    public static int? Count => Read("SLURM_CPUS_PER_TASK") ?? Read("SLURM_CPUS_ON_NODE");

    private static int? Read(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), CultureInfo.InvariantCulture, out int count)
            && count > 0
            ? count
            : null;
}
