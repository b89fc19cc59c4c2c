using System.Buffers.Binary;
using static System.Numerics.BitOperations;

namespace Chronarray.Formats;

/// <summary>
/// SHA-256 as FIPS 180-4 defines it and in its notation, for telling files apart. On Linux .NET's own needs OpenSSL,
/// and aborts the process where that is not installed.
/// </summary>
internal static class Sha256
{
    private const int BlockBytes = 64,
        Rounds = 64,
        StateWords = 8;

    private static readonly uint[] InitialState = FractionsOfPrimeRoots(StateWords, Math.Sqrt);
    private static readonly uint[] RoundConstants = FractionsOfPrimeRoots(Rounds, Math.Cbrt);

    public static byte[] Of(ReadOnlySpan<byte> message)
    {
        uint[] state = [.. InitialState];
        int wholeBytes = message.Length / BlockBytes * BlockBytes;
        Absorb(state, message[..wholeBytes]);
        Absorb(state, Padded(message[wholeBytes..], messageBits: 8L * message.Length));

        byte[] digest = new byte[sizeof(uint) * StateWords];
        for (int i = 0; i < StateWords; i++)
            BinaryPrimitives.WriteUInt32BigEndian(digest.AsSpan(sizeof(uint) * i), state[i]);
        return digest;
    }

    /// <summary>The first 32 bits after the point, for each of the first primes.</summary>
    private static uint[] FractionsOfPrimeRoots(int count, Func<double, double> root)
    {
        List<int> primes = [];
        for (int number = 2; primes.Count < count; number++)
        {
            if (primes.TrueForAll(prime => number % prime != 0))
                primes.Add(number);
        }

        return [.. primes.ConvertAll(prime => (uint)Math.ScaleB(root(prime) % 1, 32))];
    }

    /// <summary>The message's end, a one bit, zeros and the length, as whole blocks.</summary>
    private static byte[] Padded(ReadOnlySpan<byte> end, long messageBits)
    {
        byte[] blocks = new byte[end.Length + sizeof(long) < BlockBytes ? BlockBytes : 2 * BlockBytes];
        end.CopyTo(blocks);
        blocks[end.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(blocks.AsSpan(^sizeof(long)), messageBits);
        return blocks;
    }

    private static void Absorb(uint[] state, ReadOnlySpan<byte> blocks)
    {
        uint[] schedule = new uint[Rounds];
        for (; !blocks.IsEmpty; blocks = blocks[BlockBytes..])
        {
            Expand(blocks, schedule);
            Compress(state, schedule);
        }
    }

    private static void Expand(ReadOnlySpan<byte> block, uint[] w)
    {
        for (int t = 0; t < 16; t++)
            w[t] = BinaryPrimitives.ReadUInt32BigEndian(block[(sizeof(uint) * t)..]);
        for (int t = 16; t < Rounds; t++)
        {
            uint sigma0 = RotateRight(w[t - 15], 7) ^ RotateRight(w[t - 15], 18) ^ (w[t - 15] >> 3);
            uint sigma1 = RotateRight(w[t - 2], 17) ^ RotateRight(w[t - 2], 19) ^ (w[t - 2] >> 10);
            w[t] = sigma1 + w[t - 7] + sigma0 + w[t - 16];
        }
    }

    private static void Compress(uint[] state, uint[] w)
    {
        (uint a, uint b, uint c, uint d) = (state[0], state[1], state[2], state[3]);
        (uint e, uint f, uint g, uint h) = (state[4], state[5], state[6], state[7]);
        for (int t = 0; t < Rounds; t++)
        {
            uint sum0 = RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22);
            uint sum1 = RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25);
            uint choice = (e & f) ^ (~e & g);
            uint majority = (a & b) ^ (a & c) ^ (b & c);
            uint t1 = h + sum1 + choice + RoundConstants[t] + w[t];
            (h, g, f, e) = (g, f, e, d + t1);
            (d, c, b, a) = (c, b, a, t1 + sum0 + majority);
        }

        ReadOnlySpan<uint> worked = [a, b, c, d, e, f, g, h];
        for (int i = 0; i < StateWords; i++)
            state[i] += worked[i];
    }
}
