using System;
using System.IO;
using System.Linq;
using Isonoise;

// The safe API, without Unity. The argument is the path of golden.txt.
static class Tests
{
    public struct Float2 { public float X, Y; }
    public struct Float3 { public float X, Y, Z; }

    static void Main(string[] arguments)
    {
        var lines = File.ReadAllLines(arguments[0]).Select(line => new Golden(line)).ToArray();
        Check.That(lines.Length >= 75, "the golden file is whole");
        foreach (var golden in lines)
        {
            if (golden.Name == "texture") CheckTexture(golden);
            else if (golden.WithGradient) CheckGradient(golden, (DifferentiableNoise)golden.Noise());
            else CheckValues(golden, golden.Noise());
        }
        CheckRefusals();
        CheckFeaturePoints();
        CheckGarbage();
        Library.Shutdown();
        Console.WriteLine("C#: isonoise " + Library.Version + " passed on " + Library.BestBackend);
    }

    static void CheckValues(Golden golden, Noise noise)
    {
        var axes = golden.Axes();
        float[] x = axes[0], y = axes[1], z = axes[2], output = new float[x.Length];
        foreach (var backend in Enum.GetValues(typeof(Backend)).Cast<Backend>().Where(Library.IsAvailable))
        {
            noise.Fill(golden.Grid, output, new NoiseOptions(0, backend));
            golden.CheckAndClear(output);
        }
        if (golden.Is3D)
        {
            noise.Fill(Points.Separate(x, y, z), output);
            golden.CheckAndClear(output);
            noise.Fill(Points.Interleaved(x.Select((_, at) => new Float3 { X = x[at], Y = y[at], Z = z[at] }).ToArray()), output);
        }
        else
        {
            noise.Fill(Points.Separate(x, y), output);
            golden.CheckAndClear(output);
            noise.Fill(Points.Interleaved(x.Select((_, at) => new Float2 { X = x[at], Y = y[at] }).ToArray()), output);
            golden.CheckAndClear(output);
            noise.Fill(Points.Interleaved(x.Select((_, at) => new Float3 { X = x[at], Y = 9, Z = y[at] }).ToArray()).XZ(), output);
        }
        golden.CheckAndClear(output);
        golden.CheckAndClear(x.Select((_, at) => golden.Is3D ? noise.At(x[at], y[at], z[at]) : noise.At(x[at], y[at])).ToArray());
    }

    static void CheckGradient(Golden golden, DifferentiableNoise noise)
    {
        var axes = golden.Axes();
        int channels = golden.Is3D ? 4 : 3;
        float[] x = axes[0], y = axes[1], z = axes[2], output = new float[x.Length * channels];
        noise.FillWithGradient(golden.Grid, output);
        golden.CheckAndClear(output);
        var records = x.SelectMany((_, at) => new[] { z[at], 9, y[at], 9, x[at] }).ToArray();
        noise.FillWithGradient(Points.Strided(records, 5, 4, 2, golden.Is3D ? 0 : (int?)null), output);
        golden.CheckAndClear(output);
        for (int at = 0, to = 0; at < x.Length; at++, to += channels)
        {
            output[to] = golden.Is3D
                ? noise.AtWithGradient(x[at], y[at], z[at], out output[to + 1], out output[to + 2], out output[to + 3])
                : noise.AtWithGradient(x[at], y[at], out output[to + 1], out output[to + 2]);
        }
        golden.CheckAndClear(output);
    }

    static void CheckTexture(Golden golden)
    {
        var texture = golden.Texture();
        var raw = new float[texture.TexelCount];
        var unfinished = golden.Texture();
        unfinished.Finish = null;
        unfinished.Bake(raw);
        if (golden.Get("bits") == 8) CheckBoth<byte>(golden, to => texture.Bake(to), to => texture.Finish.Apply(raw, to));
        else if (golden.Get("bits") == 16) CheckBoth<ushort>(golden, to => texture.Bake(to), to => texture.Finish.Apply(raw, to));
        else CheckBoth<float>(golden, to => texture.Bake(to), to => texture.Finish.Apply(raw, to));
    }

    static void CheckBoth<T>(Golden golden, Action<T[]> bake, Action<T[]> finish) where T : struct
    {
        var texels = new T[golden.Texture().TexelCount];
        bake(texels);
        golden.CheckAndClear(texels);
        finish(texels);
        golden.CheckAndClear(texels);
    }

    static void Refused(IsonoiseStatus status, Action call) =>
        Check.That(Check.Throws<IsonoiseException>(call).Status == status, status.ToString());

    static long Allocated(Action calls)
    {
        calls();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int round = 0; round < 1000; round++) calls();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    static void CheckRefusals()
    {
        float[] two = { 7, 7 }, three = new float[3];
        var refusal = Check.Throws<IsonoiseException>(() => new WorleyNoise { Octaves = -1 }.Fill(new SampleGrid(2, 1), two));
        Check.That(refusal.Status == IsonoiseStatus.BadOctaves && refusal.Message.Contains("1 to 16"), "the message is the library's");

        var noise = new SimpleNoise();
        Refused(IsonoiseStatus.OutputTooShort, () => noise.Fill(Points.Separate(three, three), two));
        Refused(IsonoiseStatus.OutputOverlapsInput, () => noise.Fill(Points.Separate(two, two), two));
        Refused(IsonoiseStatus.InputLength, () => noise.Fill(Points.Separate(two, three), two));
        Refused(IsonoiseStatus.BadStride, () => noise.Fill(Points.Strided(three, 3, 0, 3), two));
        Refused(IsonoiseStatus.NoThirdDimension, () => noise.AtWithGradient(0, 0, 0, out two[0], out two[0], out two[0]));
        Refused(IsonoiseStatus.UninitializedStruct, () => noise.Fill(default(SampleGrid), two));
        Refused(IsonoiseStatus.BadResolution, () => new WorleyTexture { Width = -1 }.Bake(two));
        Refused(IsonoiseStatus.BadWorldOrigin, () => new PerlinNoise { WorldOriginY = double.NaN }.At(0, 0));
        Refused(IsonoiseStatus.BadStyle, () => new SimplexNoise { Style = (Style)3 }.Fill(new SampleGrid(2, 1), two));
        Check.Throws<ArgumentException>(() => noise.Fill(Points.Interleaved(new double[2]), two));
        Check.Throws<OverflowException>(() => two[0] = new SampleGrid(4096, 4096, 4096).SampleCount);
        Check.That(two[0] == 7 && two[1] == 7, "a refused call writes nothing");
        noise.Fill(Points.Interleaved(new Float3[0]), new float[0]);
        noise.Fill(default(Points), default(Span<float>));

        var texture = new WorleyTexture { Hash = Hash.LegacySine, Tileable = true };
        texture.SetReturnType(ReturnType.IrregularCell);
        Check.That(texture.Problem() == null && texture.Metric == Metric.Cubic, "return types set the metric");
        texture.Frequency = 2;
        Check.That(texture.Problem().Contains("3 cells"), "a seam is explained");
    }

    static void CheckFeaturePoints()
    {
        var noise = new WorleyNoise();
        var point = noise.Nearest(0.3f, -1.7f, 2.2f);
        noise.FeaturePointOf(point.CellX, point.CellY, point.CellZ, out float x, out float y, out float z);
        Check.That(point.Distance == noise.At(0.3f, -1.7f, 2.2f) && point.Z == (float)((point.CellZ + (double)z) / 4), "3D");
        point = noise.Nearest(0.3f, -1.7f);
        noise.FeaturePointOf(point.CellX, point.CellY, out x, out y);
        Check.That(point.Distance == noise.At(0.3f, -1.7f) && point.Y == (float)((point.CellY + (double)y) / 4), "2D");
    }

    static void CheckGarbage()
    {
        var noise = new ValueNoise();
        var worley = new WorleyNoise();
        var texture = new WorleyTexture { Width = 4, Height = 4 };
        var vectors = new Float3[16];
        var output = new float[64];
        Check.That(Allocated(() => output = new float[64]) > 0, "the counter sees garbage");
        Check.That(0 == Allocated(() =>
        {
            output[0] = noise.At(1, 2) + worley.Nearest(1, 2).Distance;
            noise.Fill(Points.Interleaved(vectors), output);
            noise.FillWithGradient(new SampleGrid(4, 4).WithStep(0.1f, 0.1f), output, NoiseOptions.AllCores);
            texture.Bake(output);
            texture.Finish.Apply(output, output);
        }), "calls make no garbage");
    }
}
