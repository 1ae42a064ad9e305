using System.Runtime.InteropServices;

namespace HeuristicLabLite;

/// <summary>Lists in a binary record: a count, seven bits to a byte, and then the items.</summary>
internal static class Binary
{
    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (T item in items)
            write(item);
    }

    public static void WriteNumbers(this BinaryWriter writer, IReadOnlyList<double> numbers)
    {
        writer.Write7BitEncodedInt(numbers.Count);
        for (int i = 0; i < numbers.Count; i++)
            writer.Write(numbers[i]);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        int count = reader.Read7BitEncodedInt();
        T[] items = count == 0 ? [] : new T[count];
        for (int i = 0; i < count; i++)
            items[i] = read();
        return items;
    }

    public static double[] ReadNumbers(this BinaryReader reader)
    {
        int count = reader.Read7BitEncodedInt();
        double[] numbers = count == 0 ? [] : new double[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }
}
