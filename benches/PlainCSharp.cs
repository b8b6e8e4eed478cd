using System;
using System.Diagnostics;
using System.Linq;
using Isonoise;

// Simple Noise through isonoise, against the same formula in plain C#.
static class PlainCSharp
{
    const int Side = 1024;
    const float Scale = 32;

    static float Corner(int x, int y)
    {
        uint k = (uint)y ^ 1103515245, m = ((uint)x + k) * k;
        return ((m ^ (m >> 5)) * 0x27d4eb2d >> 8) * (1f / 16777215);
    }

    static float Lerp(float a, float b, float t) => a + t * (b - a);

    static float Layer(float u, float v)
    {
        int x = (int)Math.Floor(u), y = (int)Math.Floor(v);
        float fx = u - x, fy = v - y, tx = fx * fx * (3 - 2 * fx), ty = fy * fy * (3 - 2 * fy);
        return Lerp(Lerp(Corner(x, y), Corner(x + 1, y), tx), Lerp(Corner(x, y + 1), Corner(x + 1, y + 1), tx), ty);
    }

    static float Simple(float u, float v) =>
        Layer(u * Scale, v * Scale) / 8 + Layer(u * (Scale / 2), v * (Scale / 2)) / 4 + Layer(u * (Scale / 4), v * (Scale / 4)) / 2;

    static void Main()
    {
        var noise = new SimpleNoise { Scale = Scale };
        var u = Enumerable.Range(0, Side * Side).Select(at => (at % Side + 0.5f) / Side).ToArray();
        var v = Enumerable.Range(0, Side * Side).Select(at => (at / Side + 0.5f) / Side).ToArray();
        string[] names = { "Plain C#", "`At` in a loop", "`Fill` with points", "`Fill` with a grid" };
        Action<float[]>[] rivals =
        {
            to => { for (int at = 0; at < to.Length; at++) to[at] = Simple(u[at], v[at]); },
            to => { for (int at = 0; at < to.Length; at++) to[at] = noise.At(u[at], v[at]); },
            to => noise.Fill(Points.Separate(u, v), to),
            to => noise.Fill(SampleGrid.TexelCentres(Side, Side), to),
        };
        var output = new float[Side * Side];
        var expected = u.Select((_, at) => Simple(u[at], v[at])).ToArray();
        var best = rivals.Select(_ => double.MaxValue).ToArray();
        for (int turn = 0; turn < 5 * rivals.Length; turn++)
        {
            Array.Clear(output, 0, output.Length);
            var clock = Stopwatch.StartNew();
            rivals[turn % rivals.Length](output);
            best[turn % rivals.Length] = Math.Min(best[turn % rivals.Length], clock.Elapsed.TotalMilliseconds);
            for (int at = 0; at < output.Length; at++)
                if (Math.Abs(output[at] - expected[at]) > 1e-6) throw new Exception("the rivals compute different noise");
        }
        Console.WriteLine("| 1024 x 1024, one thread | ms | Speed |\n|---|--:|--:|");
        for (int rival = 0; rival < rivals.Length; rival++)
            Console.WriteLine($"| {names[rival]} | {best[rival]:F2} | {best[0] / best[rival]:F1}x |");
    }
}
