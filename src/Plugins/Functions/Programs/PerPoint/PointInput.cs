using System.Security.Cryptography;
using System.Text;

namespace HeuristicLabLite.Functions;

/// <summary>How a point reaches a program that is started for it: in its arguments, in its input files and on its standard input.</summary>
internal sealed class PointInput
{
    private const int NamesListed = 8;

    private readonly PointText text;
    private readonly Template[] arguments;
    private readonly TemplateFile[] files;
    private readonly TemplateFile? standardInput;

    public PointInput(CommandLine command, PointText text, IReadOnlyList<DataFile> template, DataFile? stdin)
    {
        if (text.Names.Count == 0)
            throw new ArgumentException("a program that is started for each point needs the problem's \"variables\" or its \"dimension\"");
        this.text = text;
        arguments = [.. command.Arguments.Select(word => new Template(word, text.Names, (_, cause) => new ArgumentException(cause, nameof(command))))];
        files = [.. template.Select(file => TemplateFile.Of(file, text.Names))];
        standardInput = stdin is null ? null : TemplateFile.Of(stdin, text.Names);
        if (FileNames.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key is string twice)
            throw new ArgumentException($"two templates would both be written as {twice}; rename one", nameof(template));
    }

    public IEnumerable<string> FileNames => files.Select(file => file.Name);

    /// <summary>The names of the variables and the files, which decide the values here but are no part of a problem's identity.</summary>
    public string Fingerprint => $" {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', [.. text.Names, .. FileNames]))))}";

    /// <summary>Without any placeholder or template, the program is taken to read the point's line.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            TemplateFile[] templates = standardInput is null ? files : [.. files, standardInput];
            HashSet<int> used = [.. arguments.Concat(templates.Select(file => file.Text)).SelectMany(template => template.Variables)];
            string[] unused = [.. text.Names.Where((_, variable) => !used.Contains(variable)).Take(NamesListed).Select(name => $"{{{name}}}")];
            return unused.Length > 0 && used.Count + templates.Length > 0
                ? [$"no argument or template has {string.Join(" or ", unused)}, so the program may never get that value; add the placeholder"]
                : [];
        }
    }

    /// <summary>For a program that is kept running, and so gets its arguments as they are written.</summary>
    public static IReadOnlyList<string> WarnOfUnfilledPlaceholder(CommandLine line, IReadOnlyList<string> names) =>
        names.Select(name => $"{{{name}}}").FirstOrDefault(line.Arguments.Contains) is string placeholder
            ? [$"the argument {placeholder} of {line} is passed as it is; for the variable's value, add \"perPoint\": true"]
            : [];

    public string[] Arguments(ReadOnlySpan<double> x)
    {
        string[] values = text.Values(x);
        return [.. arguments.Select(argument => argument.Fill(values))];
    }

    public void WriteFiles(ReadOnlySpan<double> x, string folder)
    {
        foreach (TemplateFile file in files)
            File.WriteAllBytes(Path.Combine(folder, file.Name), file.Fill(text.Values(x)));
    }

    public byte[] StandardInput(ReadOnlySpan<double> x) => standardInput?.Fill(text.Values(x)) ?? Encoding.UTF8.GetBytes($"{text.Line(x)}\n");

    /// <summary>As in <c>height = 0.5, material = steel</c>.</summary>
    public string Describe(ReadOnlySpan<double> x) => string.Join(", ", text.Names.Zip(text.Values(x), (name, value) => $"{name} = {value}"));
}
