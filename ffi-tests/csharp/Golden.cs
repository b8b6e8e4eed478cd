using System;
using System.Globalization;
using System.Linq;
using System.Runtime.InteropServices;
using Isonoise;

// One line of golden.txt.
sealed class Golden
{
    readonly string line;

    public Golden(string line) { this.line = line; }

    public string Name => line.Split(' ')[0];
    public bool Is3D => Get("dimensions", 2) == 3;
    public bool WithGradient => Get("gradient") == 1;

    public SampleGrid Grid => (Is3D ? new SampleGrid(37, 19, 9) : new SampleGrid(37, 19))
        .WithStart(-20, -3, -1).WithOrigin(0.25f, -0.5f, 0.125f).WithStep(1f / 64, 3f / 128, -1f / 32);

    public float[][] Axes()
    {
        var all = Enumerable.Range(0, Grid.SampleCount);
        return new[]
        {
            all.Select(at => 0.25f + (at % 37 - 20) / 64f).ToArray(),
            all.Select(at => -0.5f + (at / 37 % 19 - 3) * 3f / 128).ToArray(),
            all.Select(at => 0.125f - (at / 37 / 19 - 1) / 32f).ToArray(),
        };
    }

    public double Get(string name, double otherwise = 0, int index = 0)
    {
        string field = line.Split(' ').FirstOrDefault(part => part.StartsWith(name + "=", StringComparison.Ordinal));
        return field == null ? otherwise : double.Parse(field.Split('=', ',')[1 + index], CultureInfo.InvariantCulture);
    }

    // Sets each public field that the line names. PeriodY is the second number of "period".
    T Read<T>(T settings)
    {
        foreach (var field in typeof(T).GetFields().Where(field => field.FieldType.IsValueType))
        {
            int axis = "XYZ".IndexOf(field.Name.Last());
            string name = string.Concat((axis < 0 ? field.Name : field.Name.Remove(field.Name.Length - 1))
                .Select(letter => char.IsUpper(letter) ? "_" + char.ToLowerInvariant(letter) : letter.ToString())).Substring(1);
            double number = Get(name, double.NaN, Math.Max(axis, 0));
            if (double.IsNaN(number)) continue;
            var type = field.FieldType;
            field.SetValue(settings, type.IsEnum ? Enum.ToObject(type, (int)number) : Convert.ChangeType(number, type));
        }
        return settings;
    }

    public Noise Noise()
    {
        switch (Name)
        {
            case "simple": return Read(new SimpleNoise());
            case "gradient": return Read(new GradientNoise());
            case "voronoi": return Read(new VoronoiNoise());
            case "value": return Read(new ValueNoise());
            case "perlin": return Read(new PerlinNoise());
            case "simplex": return Read(new SimplexNoise());
            default: return Read(new WorleyNoise());
        }
    }

    public WorleyTexture Texture()
    {
        var texture = Read(new WorleyTexture { Is3D = Is3D });
        texture.Width = (int)Get("resolution", texture.Width, 0);
        texture.Height = (int)Get("resolution", texture.Height, 1);
        texture.Depth = (int)Get("resolution", texture.Depth, 2);
        Read(texture.Finish);
        texture.Finish.RemapLow = (float)Get("remap_range", 0, 0);
        texture.Finish.RemapHigh = (float)Get("remap_range", 1, 1);
        return texture;
    }

    public void CheckAndClear<T>(T[] values) where T : struct
    {
        uint sum = 0x811c9dc5;
        foreach (byte part in MemoryMarshal.AsBytes(new Span<T>(values)).ToArray()) sum = (sum ^ part) * 0x01000193;
        if (sum != Get("sum")) throw new Exception("got " + sum + " for: " + line);
        Array.Clear(values, 0, values.Length);
    }
}

static class Check
{
    public static void That(bool condition, string what)
    {
        if (!condition) throw new Exception("failed: " + what);
    }

    public static T Throws<T>(Action call) where T : Exception
    {
        try { call(); }
        catch (T exception) { return exception; }
        throw new Exception("failed: expected " + typeof(T));
    }
}
