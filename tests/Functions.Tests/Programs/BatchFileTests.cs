using HeuristicLabLite.Functions;

namespace HeuristicLabLite.Tests;

internal sealed class BatchFileTests
{
    [TestCase("model.cmd", "%OS%")]
    [TestCase("model.cmd", "a\"b")]
    [TestCase("model.cmd", "a\nb")]
    [TestCase("100%/model.cmd", "1")]
    public void A_word_that_no_quotes_protect_from_cmd_is_refused(string program, string argument) =>
        Assert.That(() => BatchFile.Call(program, [argument]), Throws.TypeOf<InputException>());
}
