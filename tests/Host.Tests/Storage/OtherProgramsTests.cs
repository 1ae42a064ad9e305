using System.Diagnostics;
using HeuristicLabLite.Host.Storage;
using Microsoft.Data.Sqlite;

namespace HeuristicLabLite.Tests;

/// <summary>Another program has the store, or has had it.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class OtherProgramsTests
{
    [TestCase("BEGIN; SELECT count(*) FROM runs", "run study.json --out out --set runs=3")]
    [TestCase("BEGIN EXCLUSIVE", "report out --out report")]
    public void A_wait_for_another_programs_transaction_is_announced_and_ends_with_it(string sql, string arguments)
    {
        using var lab = new Lab(runs: 1);
        lab.Succeed();
        Process waiting;
        using (var other = new SqliteConnection($"Data Source={lab.Scratch.PathOf("out/study.db")};Pooling=false"))
        {
            other.Open();
            using SqliteCommand command = other.CreateCommand();
            command.CommandText = sql;
            command.ExecuteNonQuery();
            waiting = lab.Start(lab.Command(arguments.Split(' ')));
            string? line;
            do
                line = waiting.StandardError.ReadLine();
            while (line?.Contains("study.db", StringComparison.Ordinal) == false);
            Assert.That(line, Does.Contain("is locked by another program"));
        }
        Hlite.Succeeds(waiting.Finish());
    }

    [TestCase(1, true)]
    [TestCase(3, false)]
    public void A_writer_on_another_machine_counts_until_its_mark_is_two_minutes_old(int minutes, bool counts)
    {
        using var scratch = new Scratch();
        string mark = scratch.Write(".work/elsewhere@42@0.writer", "");
        File.SetLastWriteTimeUtc(mark, DateTime.UtcNow.AddMinutes(-minutes));
        Assert.That(
            () => WriterMark.Claim(new ResultFolder(scratch.Folder)).Dispose(),
            counts ? Throws.TypeOf<InputException>().With.Message.Contains("process 42 on elsewhere") : Throws.Nothing);
        Assert.That(Directory.GetFiles(scratch.PathOf(".work")), Has.Length.EqualTo(counts ? 1 : 0));
    }

    [Test]
    public void A_process_that_only_has_a_dead_writers_number_does_not_count()
    {
        using var scratch = new Scratch();
        string mark = scratch.Write($".work/{Environment.MachineName}@{Environment.ProcessId}@0.writer", "");
        WriterMark.Claim(new ResultFolder(scratch.Folder)).Dispose();
        Assert.That(mark, Does.Not.Exist);
    }
}
