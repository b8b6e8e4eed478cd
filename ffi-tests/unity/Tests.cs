using System;
using System.IO;
using System.Linq;
using Isonoise;
using Unity.Collections;
using Unity.Mathematics;
using UnityEngine;

// The Unity layer, run on the stand-ins. The arguments are the path of golden.txt, and maybe --as-burst.
static class UnityTests
{
    static void Main(string[] arguments)
    {
        foreach (var golden in File.ReadAllLines(arguments[0]).Select(line => new Golden(line)))
        {
            if (golden.Name == "texture") CheckTexture(golden);
            else CheckArrays(golden);
        }
        CheckNoiseTexture();
        CheckComponent();
        CheckRecipeInJob();
        CheckPositionTypes(arguments.Contains("--as-burst"));
        Console.WriteLine("Unity layer: passed on stand-ins");
    }

    static void CheckRecipeInJob()
    {
        using (var program = new NoiseProgram("input lift = 0\noutput a = x + lift\noutput b = y"))
        using (var positions = new NativeArray<Vector3>(new[] { new Vector3(1, 2, 3) }, Allocator.Persistent))
        using (var output = new NativeArray<float>(2, Allocator.Persistent))
        {
            var recipe = new Recipe(program);
            var inJob = recipe.ToUnmanaged();
            Check.That(inJob.TrySetInput(0, 10) && !inJob.TrySetInput(1, 0), "a job sets the inputs that there are");
            Check.That(inJob.TryFill(positions, output) == IsonoiseStatus.Ok && output[0] == 11 && output[1] == 2, "points");
            Check.That(inJob.TryFillXZ(positions, output) == IsonoiseStatus.Ok && output[1] == 3, "the ground");
            Check.That(inJob.TryFill(new SampleGrid(1, 1), output) == IsonoiseStatus.Ok && output[0] == 10, "a grid");
            recipe.Fill(positions.AsPoints(), output);
            Check.That(output[0] == 1, "points, outside a job");
            recipe.Fill(new SampleGrid(1, 1).WithStart(7, 0), output);
            Check.That(output[0] == 7, "a grid, outside a job");
        }
    }

    public struct Tagged { public Vector3 position; public int id; }
    public struct Block { public float x, y; public int level; }

    static void CheckPositionsOf<T>(IsonoiseStatus expected) where T : struct
    {
        using (var program = new NoiseProgram("output v = x"))
        using (var positions = new NativeArray<T>(new T[1], Allocator.Persistent))
        using (var output = new NativeArray<float>(new float[] { 7 }, Allocator.Persistent))
        {
            Check.That(new PerlinNoise().ToUnmanaged().TryFill(positions, output) == expected, "a noise at " + typeof(T));
            Check.That(new Recipe(program).ToUnmanaged().TryFill(positions, output) == expected, "a recipe at " + typeof(T));
            Check.That(output[0] == (expected == IsonoiseStatus.Ok ? 0 : 7), "a refusal writes nothing");
        }
    }

    static void CheckPositionTypes(bool asBurst)
    {
        CheckPositionsOf<float3>(IsonoiseStatus.Ok);
        CheckPositionsOf<Tagged>(IsonoiseStatus.Ok);
        CheckPositionsOf<int3>(IsonoiseStatus.PositionsNotFloats);
        CheckPositionsOf<Vector3Int>(IsonoiseStatus.PositionsNotFloats);
        CheckPositionsOf<double2>(IsonoiseStatus.PositionsNotFloats);
        CheckPositionsOf<half4>(IsonoiseStatus.PositionsNotFloats);
        CheckPositionsOf<Block>(asBurst ? IsonoiseStatus.Ok : IsonoiseStatus.PositionsNotFloats);
    }

    static void CheckArrays(Golden golden)
    {
        var axes = golden.Axes();
        var noise = golden.Noise();
        var sloped = golden.WithGradient ? (DifferentiableNoise)noise : null;
        var inJob = sloped == null ? noise.ToUnmanaged() : sloped.ToUnmanagedWithGradient();
        var vectors = new NativeArray<Vector3>(
            axes[0].Select((x, at) => new Vector3(x, axes[1][at], axes[golden.Is3D ? 2 : 1][at])).ToArray(), Allocator.Persistent);

        Action<Action<NativeArray<float>>> fills = call =>
        {
            int channels = sloped == null ? 1 : golden.Is3D ? 4 : 3;
            using (var output = new NativeArray<float>(new float[vectors.Length * channels], Allocator.Persistent))
            {
                call(output);
                golden.CheckAndClear(output.ToArray());
            }
        };
        fills(to => IsonoiseException.ThrowIfRefused(inJob.TryFill(golden.Grid, to)));
        fills(to => IsonoiseException.ThrowIfRefused(golden.Is3D ? inJob.TryFill(vectors, to) : inJob.TryFillXZ(vectors, to)));
        fills(to =>
        {
            if (sloped == null) noise.Fill(golden.Grid, to);
            else sloped.FillWithGradient(golden.Grid, to);
        });
        fills(to =>
        {
            var points = vectors.AsPoints();
            if (!golden.Is3D) points = points.XZ();
            if (sloped == null) noise.Fill(points, to);
            else sloped.FillWithGradient(points, to);
        });
    }

    static void CheckTexture(Golden golden)
    {
        var settings = golden.Texture();
        var format = golden.Get("bits") == 8 ? TextureFormat.R8 : golden.Get("bits") == 16 ? TextureFormat.R16 : TextureFormat.RFloat;
        var flat = new Texture2D(settings.Width, settings.Height, format, false, true);
        var volume = new Texture3D(settings.Width, settings.Height, golden.Is3D ? settings.Depth : 1, format, false);
        settings.Width = settings.Height = settings.Depth = 1;
        if (golden.Is3D) settings.Bake(volume);
        else settings.Bake(flat);
        golden.CheckAndClear((golden.Is3D ? volume.GetPixelData<byte>(0) : flat.GetPixelData<byte>(0)).ToArray());
    }

    static void CheckNoiseTexture()
    {
        var noise = new ValueNoise();
        var volume = new Texture3D(4, 8, 2, TextureFormat.RFloat, false);
        noise.Fill(volume);
        Check.That(volume.GetPixelData<float>(0)[63] == noise.At(3.5f / 4, 7.5f / 8, 1.5f / 2), "a volume is sampled at texel centres");
        var flat = new Texture2D(4, 8, TextureFormat.R8, false, true);
        noise.Fill(flat, new Finish { Invert = true });
        Check.That(flat.GetPixelData<byte>(0)[0] == Math.Round(255 * (1 - noise.At(0.5f / 4, 0.5f / 8))), "and finished");
        Check.Throws<ArgumentException>(() => noise.Fill(new Texture2D(4, 4, TextureFormat.RGBA32, false, true)));
    }

    static void CheckComponent()
    {
        var generator = new WorleyTextureGenerator { hash = Hash.LegacySine, tileable = true, seed = 32.64505f };
        generator.finish.Remap = Remap.Whole;
        var texture = (Texture2D)generator.Generate();
        new Golden("the texture that Unity saved sum=1745244534").CheckAndClear(texture.GetPixelData<byte>(0).ToArray());
        Check.That(generator.Generate() == texture, "the texture is reused");
        generator.is3D = true;
        generator.resolution = 8;
        Check.That(((Texture3D)generator.Generate()).depth == 8, "and replaced when its shape changes");
        generator.resolution = 4096;
        Check.Throws<IsonoiseException>(() => generator.Generate());

        // What users' scenes store. Fields may be added; these stay.
        const string stored = "resolution frequency is3D tileable hash seed evolution fbmIterations returnType overrideMetric metric finish";
        Check.That(stored.Split(' ').All(name => typeof(WorleyTextureGenerator).GetField(name) != null), "stored fields keep their names");
    }
}
