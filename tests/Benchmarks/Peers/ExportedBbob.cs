using System.Runtime.InteropServices;
using HeuristicLabLite.Functions;

namespace HeuristicLabLite.Benchmarks;

/// <summary>
/// Our BBOB functions as C functions, which peers.py loads into its own process. pygmo and scipy ask for one point at a time,
/// so a pipe to <c>hlite eval</c> would cost a round trip for every evaluation.
/// </summary>
internal sealed class ExportedBbob(Bbob function, int dimension)
{
    private readonly Bbob function = function;
    private readonly double[] point = new double[dimension];

    /// <summary>The library through which another process loads the .NET runtime.</summary>
    public static string HostLibrary()
    {
        string versions = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../host/fxr"));
        string newest = Directory.GetDirectories(versions).MaxBy(folder => Version.Parse(Path.GetFileName(folder).Split('-')[0]))!;
        return Directory.GetFiles(newest, "*hostfxr.*")[0];
    }

    /// <summary>A handle that lives as long as the process.</summary>
    [UnmanagedCallersOnly]
    public static nint Open(int function, int instance, int dimension) =>
        GCHandle.ToIntPtr(GCHandle.Alloc(new ExportedBbob(new Bbob(function, dimension, instance), dimension)));

    [UnmanagedCallersOnly]
    public static double Optimum(nint handle) => Of(handle).function.Optimum.Value;

    [UnmanagedCallersOnly]
    public static double Evaluate(nint handle, nint x)
    {
        ExportedBbob open = Of(handle);
        Marshal.Copy(x, open.point, 0, open.point.Length);
        return open.function.Evaluate(open.point);
    }

    private static ExportedBbob Of(nint handle) => (ExportedBbob)GCHandle.FromIntPtr(handle).Target!;
}
