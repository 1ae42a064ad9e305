using System.Diagnostics;

namespace HeuristicLabLite.Functions;

/// <summary>A program that answers point after point. It starts at the first point, and again after a failure.</summary>
/// <param name="count">The numbers in each answer.</param>
internal sealed class KeptProgram(CommandLine line, PointText text, int count, double timeout) : IProgram, IDisposable
{
    private RunningProgram? program;
    private UntrustedValuesException? breach;

    public double[] Ask(ReadOnlySpan<double> x, CancellationToken cancellation)
    {
        program ??= new RunningProgram(line, count);
        try
        {
            return program.Ask(text.Line(x), timeout, cancellation);
        }
        catch (Exception exception)
        {
            breach ??= exception as UntrustedValuesException;
            // Its late answer would be taken for that of the next point.
            program.Dispose();
            program = null;
            throw;
        }
    }

    /// <exception cref="UntrustedValuesException">
    /// The values were out of step with the points. If an evaluation said so, it is said again, as another worker's failure may have hidden it.
    /// </exception>
    public void Dispose()
    {
        using (RunningProgram? ending = program)
        {
            program = null;
            long started = Stopwatch.GetTimestamp();
            if (ending?.LetFinish(timeout) is [double spare, ..] && WasOwed(spare, ending, Stopwatch.GetElapsedTime(started)))
                breach ??= ending.OutOfStep();
        }
        UntrustedValuesException? found = breach;
        breach = null;
        if (found is not null)
            throw found;
    }

    /// <summary>
    /// A number after the last answer is either that point's true value, or a farewell such as a count of calls. A fresh copy of the
    /// program tells which: it gives that number for the point, or prints two while its input is still open. Nearness decides, since
    /// values may be noisy.
    /// </summary>
    private bool WasOwed(double spare, RunningProgram ended, TimeSpan delay)
    {
        try
        {
            using var fresh = new RunningProgram(line, ended.LastValues.Length);
            double given = ended.LastValues[0], value = fresh.Ask(ended.LastPoint, timeout, CancellationToken.None)[0];
            fresh.RefuseSpareAnswer(2 * delay.TotalSeconds, CancellationToken.None);
            return value.Equals(spare) || !(value.Equals(given) || Math.Abs(value - given) < Math.Abs(value - spare));
        }
        catch (Exception exception) when (exception is InputException or FailedPointException or UntrustedValuesException)
        {
            return true;
        }
    }
}
