using System.Security.Cryptography;
using Chronarray.Formats;

namespace Chronarray.Tests.Formats;

public sealed class Sha256Tests
{
    [Fact]
    public void ItAgreesWithDotNetsAtEveryLengthOfPadding()
    {
        byte[] message = new byte[100_000];
        new Random(1).NextBytes(message);

        foreach (int length in Enumerable.Range(0, 200).Append(message.Length))
            Assert.Equal(SHA256.HashData(message.AsSpan(0, length)), Sha256.Of(message.AsSpan(0, length)));
    }
}
