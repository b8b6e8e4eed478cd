using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text;
using System.Threading;
using Isonoise;
using Isonoise.Samples;
using UnityEditor;
using UnityEditor.AssetImporters;
using UnityEngine;

// The importer of .noise files, its inspector and the Water sample.
static partial class EditorTests
{
    const string Water = "unity/Samples~/Water/Water.noise";

    static RecipeAsset Import(string path)
    {
        EditorStandIn.Messages.Clear();
        var context = new AssetImportContext { assetPath = path };
        ((ScriptedImporter)Create("RecipeImporter")).OnImportAsset(context);
        return (RecipeAsset)context.mainObject;
    }

    static Editor InspectFile(string path)
    {
        var importer = (AssetImporter)Create("RecipeImporter");
        importer.assetPath = path;
        return Inspect(importer);
    }

    static void CheckImportWithoutLibrary()
    {
        Check.That(Import(Water) != null && EditorStandIn.Messages.Single().Contains("packaging/build"), "the asset is still made");
        Draw(InspectFile(Water));
        Check.That(EditorStandIn.Messages.Single().Contains("packaging/build"), "and its inspector says what to do");
    }

    static void CheckImport(string folder)
    {
        string path = Path.Combine(folder, "Hills.noise");
        File.WriteAllText(path, "# From Notepad.\r\noutput v = perlin()", Encoding.Unicode);
        var asset = Import(path);
        Check.That(EditorStandIn.Messages.Count == 0 && asset.NewRecipe().At(1, 2) == new PerlinNoise().At(1, 2), "a file is an asset");

        File.WriteAllText(path, "\noutput v = perlim()");
        Check.That(Import(path) != null && EditorStandIn.Messages.Single().Contains("Hills.noise(2,12): "), "an error has its line");
    }

    static void CheckAssetLifetime()
    {
        var asset = RecipeAsset.From(Encoding.UTF8.GetBytes("output v = 1"));
        var inJob = default(UnmanagedRecipe);
        // On a thread of its own, so that no stack still holds the first program.
        var scene = new Thread(() =>
        {
            var kept = asset.NewRecipe();
            inJob = kept.ToUnmanaged();
            Send(asset, "OnDisable");
            Check.That(kept.At(0, 0) == 1, "a recipe outlives a scene");
            Send(asset, "OnValidate");
            Check.That(asset.Program == kept.Program, "the same text is not compiled again");
            typeof(RecipeAsset).GetField("text", BindingFlags.Instance | BindingFlags.NonPublic).SetValue(asset, Encoding.UTF8.GetBytes("output v = 2"));
            Send(asset, "OnValidate");
        });
        scene.Start();
        scene.Join();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        using (var output = new Unity.Collections.NativeArray<float>(1, Unity.Collections.Allocator.Persistent))
            Check.That(inJob.TryFill(new SampleGrid(1, 1), output) == IsonoiseStatus.Ok && output[0] == 1, "a job's copy outlives an import");
        Check.That(asset.NewRecipe().At(0, 0) == 2, "and a new recipe has the new text");
    }

    static void CheckNewRecipe(string project)
    {
        string before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = project;
        Directory.CreateDirectory("Assets/Worlds");
        Selection.activeObject = EditorStandIn.Assets["Assets/Worlds"] = new UnityEngine.Object();
        var create = Scripts.Single(type => type.Name == "NewRecipeMenu").GetMethod("Create", BindingFlags.Static | BindingFlags.NonPublic);
        create.Invoke(null, null);
        create.Invoke(null, null);
        var files = Directory.GetFiles("Assets/Worlds", "*.noise");
        Check.That(files.Length == 2 && Import(files[0]) != null && EditorStandIn.Messages.Count == 0, "the menu makes good recipes beside the selection");
        Environment.CurrentDirectory = before;
    }

    static void CheckRecipeInspector(string folder)
    {
        string path = Path.Combine(folder, "2 Cells.noise");
        File.WriteAllText(path, "input jitter = 1\noutput v = worley(jitter: jitter)");
        var editor = InspectFile(path);
        Draw(editor);
        var first = (Texture2D)EditorStandIn.Drawn;
        var greys = first.GetPixelData<Color32>(0).ToArray().Select(colour => colour.g).ToArray();
        Check.That(greys.Min() == 0 && greys.Max() == 255, "the preview shows the noise");

        EditorStandIn.Typed["jitter"] = 2;
        Draw(editor);
        Check.That(EditorStandIn.Messages.Single().StartsWith("line 2") && EditorStandIn.Drawn == first, "a bad input keeps the picture");
        EditorStandIn.Typed["jitter"] = 0;
        Draw(editor);
        Check.That(EditorStandIn.Drawn != first && TexturesAlive == 1, "a good one replaces it");
        EditorStandIn.Typed.Clear();

        EditorStandIn.ChosenPath = Path.Combine(folder, "Cells.hlsl");
        Draw(editor, "Write HLSL");
        Check.That(File.ReadAllText(EditorStandIn.ChosenPath).Contains("void noise_2_Cells_float(float2 position, float jitter, out float v)"), "it writes its shader");

        File.WriteAllText(path, "output v =");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddMinutes(1));
        Draw(editor);
        Check.That(EditorStandIn.Messages.Single().StartsWith("line 1, column 11"), "it follows the file");
        Send(editor, "OnDisable");
        Check.That(TexturesAlive == 0, "a closed inspector leaves no texture");
    }

    static void CheckVoxels()
    {
        var streamer = new VoxelStreamer { world = Import("unity/Samples~/Voxels/Voxels.noise"), radius = 3 };
        int loaded = 0, withSurface = 0;
        streamer.Loaded += (chunk, samples) =>
        {
            loaded++;
            withSurface += samples.ToArray().Any(sample => sample * samples[0] < 0) ? 1 : 0;
            Check.That(samples[0] == streamer.world.NewRecipe().At(16 * chunk.x, 16 * chunk.y, 16 * chunk.z), "a chunk has the recipe's samples");
        };
        streamer.Unloaded += chunk => loaded--;
        for (int frame = 0; frame < 10; frame++) Send(streamer, "Update");
        Check.That(withSurface > 10, "the ground is loaded");
        streamer.transform.position = new Vector3(0, 900, 0);
        for (int frame = 0; frame < 10; frame++) Send(streamer, "Update");
        Check.That(loaded == 0, "open sky is not");

        var inJob = streamer.world.NewRecipe().ToUnmanaged();
        using (var bounds = new Unity.Collections.NativeArray<float>(2, Unity.Collections.Allocator.Persistent))
            Check.That(inJob.TryBounds(new SampleGrid(9, 9, 9).WithStart(0, 900, 0), bounds) == IsonoiseStatus.Ok && bounds[0] == 4, "a job asks for bounds");
    }

    static void CheckWater()
    {
        var boat = new FloatOnWater { water = Import(Water), surface = new Material(), level = 3 };
        boat.transform.position = new Vector3(5, 0, -7);
        Send(boat, "LateUpdate");
        var water = boat.water.NewRecipe();
        water["time"] = boat.surface.GetFloat("_WaterTime");
        water["swell"] = boat.surface.GetFloat("_WaterSwell");
        Check.That(boat.transform.position.y == 3 + water.At(5, -7), "the object floats on what the material is told");
        string shipped = File.ReadAllText(Path.ChangeExtension(Water, "hlsl"));
        Check.That(shipped == water.ToShader(ShaderLanguage.Hlsl, "Water").Code, "the sample's shader is its recipe's");
    }
}
