using System.Text;
using HeuristicLabLite.Host.Terminal;

namespace HeuristicLabLite.Host.Commands;

/// <summary>The two streams of <c>hlite serve</c>. Each message is a JSON object on one line.</summary>
internal sealed class ClientLines(TextReader input, TextWriter output)
{
    /// <summary>What a pipe holds on Linux, so that most messages are one write.</summary>
    public const int PipeSize = 1 << 16;

    private const int MostErrors = 20;

    private readonly StringBuilder line = new();
    private long number;

    /// <summary>The next message, or null at the end of the input. Blank lines are passed over.</summary>
    /// <exception cref="InputException">The line is not a JSON object. The next call reads the line after it.</exception>
    public Node? Receive(Errors errors)
    {
        while (ReadLine() is string text)
        {
            if (string.IsNullOrWhiteSpace(text))
                continue;
            Node message = JsonText.ParseLoosely(text, new Place($"line {number}", 0, ""), errors);
            return errors.Object(message, "{ \"values\": [1.5, 2] }") ?? throw errors.ToException();
        }
        return null;
    }

    public void Send(string key, Node value)
    {
        output.Write(Node.Of((key, value)).ToJson());
        EndMessage();
    }

    /// <summary>Point by point, since a batch may be longer than any string.</summary>
    public void SendPoints(IReadOnlyList<double[]> points, IReadOnlyList<Variable> variables)
    {
        output.Write("{\"points\":[");
        for (int n = 0; n < points.Count; n++)
        {
            output.Write(n == 0 ? "[" : ",[");
            for (int i = 0; i < variables.Count; i++)
            {
                output.Write(i == 0 ? "" : ",");
                output.Write(AnswerJson.Element(variables[i], points[n][i]).ToJson());
            }
            output.Write(']');
        }
        output.Write("]}");
        EndMessage();
    }

    public void SendWarnings(IEnumerable<string> warnings) => Send("warnings", Node.Of(warnings.Select(Node.Of)));

    public void Refuse(InputException mistakes) => Send("errors", Node.Of(mistakes.Errors.Take(MostErrors).Select(Node.Of)));

    private void EndMessage()
    {
        output.Write('\n');
        output.Flush();
    }

    /// <summary>The reader's own <c>ReadLine</c> has no limit.</summary>
    private string? ReadLine()
    {
        number++;
        line.Clear();
        int next;
        while ((next = input.Read()) is not ('\n' or -1))
        {
            if (line.Length <= Limits.JsonBytes)
                line.Append((char)next);
        }
        if (line.Length > Limits.JsonBytes)
            throw new InputException($"line {number}: the line is longer than the limit of {Limits.JsonBytes >> 20} MB");
        return next < 0 && line.Length == 0 ? null : line.ToString();
    }
}
