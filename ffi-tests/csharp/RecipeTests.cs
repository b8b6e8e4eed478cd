using System;
using System.IO;
using System.Threading;
using Isonoise;

// Recipes, without Unity. The argument is the path of recipes.txt.
static class RecipeTests
{
    static void Main(string[] arguments)
    {
        var lines = File.ReadAllLines(arguments[0]);
        Check.That(lines.Length >= 20, "the file is whole");
        foreach (string line in lines) CheckStored(new Golden(line), line.Split(new[] { '|' }, 2)[1].Replace(';', '\n'));
        CheckRefusals();
        CheckChoicesSlopesAndBounds();
        CheckDisposal();
        CheckGarbage();
        Console.WriteLine("C#: recipes passed");
    }

    static void CheckStored(Golden golden, string text)
    {
        using (var program = new NoiseProgram(text))
        {
            var recipe = new Recipe(program) { Seed = (uint)golden.Get("seed") };
            recipe.WorldOriginX = golden.Get("world_origin", 0, 0);
            recipe.WorldOriginY = golden.Get("world_origin", 0, 1);
            recipe.WorldOriginZ = golden.Get("world_origin", 0, 2);
            for (int index = 0; index < golden.Get("input_count"); index++)
                recipe[program.Inputs[index].Name] = (float)golden.Get("inputs", 0, index);

            var axes = golden.Axes();
            int channels = program.Outputs.Count;
            float[] x = axes[0], y = axes[1], z = axes[2], output = new float[x.Length * channels];
            recipe.Fill(golden.Grid, output, NoiseOptions.AllCores);
            golden.CheckAndClear(output);
            recipe.Fill(golden.Is3D ? Points.Separate(x, y, z) : Points.Separate(x, y), output);
            Check.That(output[0].Equals(golden.Is3D ? recipe.At(x[0], y[0], z[0]) : recipe.At(x[0], y[0])), "At is the first output");
            golden.CheckAndClear(output);
            for (int at = 0; at < x.Length; at++)
            {
                var sample = new Span<float>(output, at * channels, channels);
                if (golden.Is3D) recipe.At(x[at], y[at], z[at], sample);
                else recipe.At(x[at], y[at], sample);
            }
            golden.CheckAndClear(output);
        }
    }

    static void CheckRefusals()
    {
        var error = Check.Throws<RecipeException>(() => new NoiseProgram("# \u00e9\noutput v = perlim()").Dispose());
        Check.That(error.Line == 2 && error.Column == 12 && error.Cause.Contains("perlin"), "bad text says where");
        Check.That(Check.Throws<RecipeException>(() => new NoiseProgram("").Dispose()).Status == IsonoiseStatus.BadRecipe, "no text");

        var recipe = new Recipe(new NoiseProgram("# \u00e9\ninput jitter = 1\noutput a = worley(jitter: jitter)\noutput b = voronoi(hash: legacy_sine)"));
        Check.That(Check.Throws<ArgumentException>(() => recipe["Jitter"] = 0).Message.Contains("jitter"), "an unknown input lists the others");
        Check.That(Check.Throws<IsonoiseException>(() => recipe.At(0, 0, new float[1])).Status == IsonoiseStatus.OutputTooShort, "too little room");
        recipe["jitter"] = 2;
        var output = new float[] { 7, 7 };
        Check.That(Check.Throws<IsonoiseException>(() => recipe.Fill(new SampleGrid(1, 1), output)).Status == IsonoiseStatus.BadJitter && output[1] == 7, "a bad input");
        Check.That(Check.Throws<RecipeException>(() => recipe.Check(2)).Line == 3, "and where it is used");
        var shader = recipe.ToShader(ShaderLanguage.Wgsl, "my cells", 3);
        Check.That(shader.Function == "my_cells" && shader.Code.StartsWith("// # \u00e9") && shader.Warnings.Count == 1, "a shader");
    }

    static void CheckChoicesSlopesAndBounds()
    {
        var recipe = new Recipe(new NoiseProgram("output a = x\noutput b = 2 * y\noutput c = x * y\noutput d = 4\noutput e = voronoi()"));
        var found = new float[6];
        Check.That(recipe.At(3, 5) == 3 && recipe.OutputCount == 5, "the first of five outputs");
        Check.That(Check.Throws<RecipeException>(() => recipe.CheckWithGradient(2)).Line == 5, "what has no slope");
        Check.That(Check.Throws<ArgumentException>(() => recipe.Choose("f")).Message.Contains("a, b"), "an unknown output lists the others");
        recipe.Choose("c", "b");
        recipe.AtWithGradient(3, 5, found);
        Check.That(string.Join(" ", found) == "10 0 2 15 5 3", "each chosen output and its slopes");
        recipe.FillWithGradient(new SampleGrid(1, 1).WithOrigin(2, 1), found);
        Check.That(string.Join(" ", found) == "2 0 2 2 1 2", "on a grid too");
        Check.That(Check.Throws<IsonoiseException>(() => recipe.AtWithGradient(3, 5, 7, found)).Status == IsonoiseStatus.OutputTooShort, "no room for slopes");
        recipe.Bounds(new SampleGrid(2, 1).WithOrigin(2, 5), found);
        Check.That(string.Join(" ", found).StartsWith("10 10 10 15"), "bounds");
        Check.That(recipe.ToShader(ShaderLanguage.Glsl, "f", 2, true).Code.Contains("vec2 f(vec2 position, uint seed)"), "a seed as a parameter");
        recipe.OutputMask = 32;
        Check.That(Check.Throws<IsonoiseException>(() => recipe.At(0, 0)).Status == IsonoiseStatus.BadOutputMask, "a bit past the last output");
    }

    // Jobs keep sampling while their programs are disposed and the memory goes to other programs.
    static unsafe void CheckDisposal()
    {
        int refused = 0, wrong = 0;
        for (int round = 0; round < 200; round++)
        {
            var program = new NoiseProgram("output v = " + round + " + 0 * worley()");
            var recipe = new Recipe(program);
            var inJob = recipe.ToUnmanaged();
            var started = new ManualResetEventSlim();
            var job = new Thread(() =>
            {
                var grid = new SampleGrid(64, 64).ToNative();
                float* output = stackalloc float[64 * 64];
                IsonoiseStatus status;
                while ((status = inJob.Fill(&grid, null, output, (UIntPtr)(64 * 64))) == IsonoiseStatus.Ok)
                {
                    if (output[64 * 64 - 1] != round) wrong++;
                    started.Set();
                }
                if (status == IsonoiseStatus.NullPointer) refused++;
            });
            job.Start();
            started.Wait();
            program.Dispose();
            program.Dispose();
            using (new NoiseProgram("output v = -1")) job.Join();
            Check.Throws<ObjectDisposedException>(() => recipe.At(0, 0));
        }
        Check.That(refused == 200 && wrong == 0, "a disposed program is refused, and never misread");
    }

    static void CheckGarbage()
    {
        var recipe = new Recipe(new NoiseProgram("input time = 0\noutput v = perlin(offset: time)"));
        var output = new float[16];
        long before = 0;
        for (int round = 0; round < 1000; round++)
        {
            if (round == 1) before = GC.GetAllocatedBytesForCurrentThread();
            recipe["time"] = recipe.At(1, 2);
            recipe.Fill(new SampleGrid(4, 4), output);
        }
        Check.That(GC.GetAllocatedBytesForCurrentThread() == before, "calls make no garbage");
    }
}
