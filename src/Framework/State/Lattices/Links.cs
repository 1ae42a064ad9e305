using System.Runtime.CompilerServices;

namespace HeuristicLabLite;

/// <summary>Each cell's neighbours, as a slice of one table. Slices may overlap.</summary>
internal readonly record struct Links(int[] Table, (int Start, int Count)[] Slices)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int cell)
    {
        (int start, int count) = Slices[cell];
        return new ReadOnlySpan<int>(Table, start, count);
    }
}
