using Microsoft.Data.Sqlite;

namespace HeuristicLabLite.Host.Storage;

/// <summary>SQL that is compiled once and carried out with many sets of values.</summary>
internal sealed class Statement(SqliteCommand command) : IDisposable
{
    /// <summary>Returns how many rows changed.</summary>
    public int Execute(params object?[] values) => Bind(values).ExecuteNonQuery();

    public void Query(Action<SqliteDataReader> row, params object?[] values)
    {
        using SqliteDataReader reader = Bind(values).ExecuteReader();
        while (reader.Read())
            row(reader);
    }

    public void Dispose() => command.Dispose();

    private SqliteCommand Bind(object?[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (i == command.Parameters.Count)
                command.Parameters.Add(new SqliteParameter { ParameterName = $"${i}" });
            command.Parameters[i].Value = values[i] is null or double.NaN ? DBNull.Value : values[i];
        }
        return command;
    }
}
