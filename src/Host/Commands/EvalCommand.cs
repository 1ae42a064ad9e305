using System.CommandLine;
using System.Globalization;
using HeuristicLabLite.Host.Terminal;

namespace HeuristicLabLite.Host.Commands;

internal static class EvalCommand
{
    private static readonly char[] Separators = [' ', '\t', ',', ';', '[', ']', '(', ')', '\u00A0', '\uFEFF'];

    public static Command Create()
    {
        var problem = new Argument<string>("problem") { Description = "A problem's JSON, inline or in a file." };
        var command = new Command("eval", "Reads points from standard input, one a line, and prints the value or the objectives of each on a line.")
        {
            problem, CommonOptions.Plugins,
        };
        command.SetAction(
            parsed => Evaluate(ProblemArgument.Parse(parsed.GetRequiredValue(problem)).Read(CommonOptions.PluginsOf(parsed)).Definition.Problem));
        return command;
    }

    private static int Evaluate(Problem problem)
    {
        using var output = new StreamWriter(StandardStreams.OutputBytes, leaveOpen: true) { NewLine = "\n" };
        using var input = new StreamReader(new AnsweringStream(Console.OpenStandardInput(), output), detectEncodingFromByteOrderMarks: true);
        using (var function = new Worker(problem, new EditWatch(problem), CancellationToken.None))
        {
            var x = new double[problem.Variables.Count];
            for (long number = 1; input.ReadLine() is string line && !StandardStreams.IsOutputClosed; number++)
            {
                if (!ReadPoint(line, number, problem.Variables, x))
                    continue;
                try
                {
                    output.WriteLine(string.Join(' ', function.ObjectivesAt(x).Select(Values.Format)));
                }
                catch (Exception exception) when (exception is not IOException)
                {
                    Messages.Say($"standard input:{number}: {ExceptionText.Describe(exception)}");
                    return ExitCode.Failed;
                }
            }
        }
        return ExitCode.Done;
    }

    /// <summary>False for a blank line or a comment.</summary>
    private static bool ReadPoint(string line, long number, IReadOnlyList<Variable> variables, double[] x)
    {
        string[] fields = line.Split('#')[0].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        if (fields.Length != 0 && fields.Length != x.Length)
        {
            string hint = line.Contains(',', StringComparison.Ordinal) && fields.Length > x.Length
                ? "; a comma separates numbers, so write decimals with a point"
                : "";
            throw new InputException(
                $"standard input:{number}: the point has {fields.Length} numbers, but the problem has {x.Length} variables{hint}");
        }
        for (int i = 0; i < fields.Length; i++)
        {
            if (variables[i].Choices is [_, ..] choices)
            {
                var errors = new Errors();
                var place = new Place("standard input", (int)Math.Min(number, int.MaxValue), variables[i].Name);
                x[i] = errors.Choice(Node.String(fields[i], place), choices) ?? throw errors.ToException();
            }
            else if (!double.TryParse(fields[i].Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out x[i]))
                throw new InputException($"standard input:{number}: {Node.Quote(fields[i])} is not a number");
        }
        return fields.Length > 0;
    }

    /// <summary>Sends the answers so far before it waits for input, so a program can hold a dialogue and a file still goes at full speed.</summary>
    private sealed class AnsweringStream(Stream input, TextWriter output) : MemoryStream
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            output.Flush();
            return StandardStreams.IsOutputClosed ? 0 : input.Read(buffer, offset, count);
        }
    }
}
