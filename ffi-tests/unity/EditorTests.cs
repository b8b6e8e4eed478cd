using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;
using Isonoise;
using UnityEditor;
using UnityEditor.Build.Reporting;
using UnityEngine;
using UnityEngine.Rendering;

// The inspector, run on the stand-ins. The argument is a folder to save in, or --no-library.
static partial class EditorTests
{
    static readonly Type[] Scripts = Assembly.Load("Editor").GetTypes();

    static int TexturesAlive => StandIn.Alive.OfType<Texture>().Count(texture => !AssetDatabase.Contains(texture));

    static void Main(string[] arguments)
    {
        foreach (var script in Scripts) RuntimeHelpers.RunClassConstructor(script.TypeHandle);
        if (arguments[0] == "--no-library")
        {
            CheckMissingLibrary();
            CheckImportWithoutLibrary();
        }
        else
        {
            CheckUndo();
            CheckSaving(arguments[0]);
            CheckLeaks();
            CheckShaderTime();
            CheckImport(arguments[0]);
            CheckRecipeInspector(arguments[0]);
            CheckWater();
            CheckVoxels();
            CheckAssetLifetime();
            CheckReload();
            CheckNewRecipe(arguments[0]);
            CheckIosLibraries();
        }
        Console.WriteLine("Inspector: passed on stand-ins");
    }

    // As in Unity, a script need not take a message.
    static void Send(object to, string message) =>
        to.GetType().GetMethod(message, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)?.Invoke(to, null);

    static object Create(string script) => Activator.CreateInstance(Scripts.Single(type => type.Name == script));

    static Editor Inspect(UnityEngine.Object target)
    {
        var editor = (Editor)Create(target.GetType().Name + "Editor");
        editor.target = target;
        Send(editor, "OnEnable");
        return editor;
    }

    static void Draw(Editor editor, string pressing = null)
    {
        EditorStandIn.Messages.Clear();
        StandIn.PressedButton = pressing;
        editor.OnInspectorGUI();
    }

    static void CheckMissingLibrary()
    {
        var editor = Inspect(new WorleyTextureGenerator());
        foreach (var button in new[] { null, "Generate", "Save To Disk" })
        {
            Draw(editor, button);
            Check.That(EditorStandIn.Messages.Single().Contains("packaging/build"), "one message says what to do");
        }
        Undo.undoRedoPerformed();
        EditorStandIn.ReloadScripts();
    }

    static void CheckUndo()
    {
        foreach (bool is3D in new[] { false, true })
        {
            var generator = new WorleyTextureGenerator { resolution = 8, is3D = is3D };
            var editor = Inspect(generator);
            Draw(editor, "Generate");
            generator.resolution = 16;
            Undo.undoRedoPerformed();
            Draw(editor);
            Check.That(EditorStandIn.Drawn.width == 16, "the preview follows Undo");
            generator.resolution = 4;
            Draw(editor);
            Check.That(EditorStandIn.Drawn.width == (is3D ? 16 : 4), "and any other change, unless it is a volume");
            Send(editor, "OnDisable");
            Send(generator, "OnDisable");
        }
        Check.That(Undo.undoRedoPerformed == null && TexturesAlive == 0, "a closed inspector leaves nothing");
    }

    static void CheckSaving(string folder)
    {
        var generator = new WorleyTextureGenerator { resolution = 2049 };
        var editor = Inspect(generator);
        EditorStandIn.ChosenPath = Path.Combine(folder, "Worley.png");
        Draw(editor, "Save To Disk");
        var importer = (TextureImporter)AssetImporter.GetAtPath(EditorStandIn.ChosenPath);
        Check.That(importer.maxTextureSize == 4096 && importer.npotScale == TextureImporterNPOTScale.None, "a PNG keeps its size");

        generator.resolution = 8;
        generator.is3D = true;
        EditorStandIn.ChosenPath = Path.Combine(folder, "Worley.asset");
        Draw(editor, "Save To Disk");
        var saved = EditorStandIn.Assets[EditorStandIn.ChosenPath];
        Draw(editor, "Save To Disk");
        Check.That(EditorStandIn.Assets[EditorStandIn.ChosenPath] == saved && StandIn.Alive.Contains(saved), "a volume's asset stays");
        Send(editor, "OnDisable");
        Send(generator, "OnDisable");
        Check.That(TexturesAlive == 0, "saving leaves no texture");
    }

    static void CheckLeaks()
    {
        var disabled = new WorleyTextureGenerator { resolution = 8, enabled = false };
        var editor = Inspect(disabled);
        Draw(editor, "Generate");
        Check.That(TexturesAlive == 2, "the texture and its preview");
        Send(editor, "OnDisable");
        Check.That(TexturesAlive == 0, "a disabled component's texture goes with its inspector");

        disabled.Generate();
        EditorStandIn.ReloadScripts();
        Check.That(TexturesAlive == 0, "and before a reload");

        Check.That(!disabled.Generate().hideFlags.HasFlag(HideFlags.DontUnloadUnusedAsset), "Unity may collect it");
        Send(disabled, "OnDestroy");
        Check.That(TexturesAlive == 0, "and it goes with the component");
    }

    // Unity keeps an editor's private fields over a reload, and a null string comes back empty.
    static void CheckReload()
    {
        foreach (var editor in new[] { Inspect(new WorleyTextureGenerator { resolution = 8 }), InspectFile(Water) })
        {
            Draw(editor);
            Send(editor, "OnDisable");
            foreach (var field in editor.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic))
                if (field.FieldType == typeof(string)) field.SetValue(editor, field.IsNotSerialized ? null : field.GetValue(editor) ?? "");
            Send(editor, "OnEnable");
            Draw(editor);
            Check.That(EditorStandIn.Messages.Count == 0, "no blank message after a reload");
            Send(editor, "OnDisable");
        }
    }

    static void CheckIosLibraries()
    {
        var choice = (UnityEditor.Build.IPreprocessBuildWithReport)Create("IosLibraryChoice");
        var report = new BuildReport { summary = new BuildSummary { platform = BuildTarget.iOS } };
        var plugins = Directory.GetFiles("packaging/plugins", "*.a.meta", SearchOption.AllDirectories)
            .Select(meta => new PluginImporter { assetPath = Path.ChangeExtension(meta, null) }).ToArray();
        foreach (var sdk in new[] { iOSSdkVersion.DeviceSDK, iOSSdkVersion.SimulatorSDK })
        {
            PlayerSettings.iOS.sdkVersion = sdk;
            choice.OnPreprocessBuild(report);
            string leftOut = plugins.Single(plugin => !plugin.ShouldIncludeInBuild()).assetPath;
            Check.That(leftOut.Contains(sdk == iOSSdkVersion.DeviceSDK ? "/iOSSimulator/" : "/iOS/"), "a build leaves out the other archive");
        }
        UnityEngine.Object.DestroyImmediate(plugins.Single(plugin => plugin.assetPath.Contains("Simulator")));
        var refusal = Check.Throws<UnityEditor.Build.BuildFailedException>(() => choice.OnPreprocessBuild(report));
        Check.That(refusal.Message.Contains("Simulator"), "and says so if its own is missing");
    }

    static void CheckShaderTime()
    {
        Check.That(Isonoise.Samples.FloatOnNoise.ShaderTime == Time.timeSinceLevelLoad, "the Built-in pipeline's time");
        GraphicsSettings.currentRenderPipeline = new RenderPipelineAsset();
        Check.That(Isonoise.Samples.FloatOnNoise.ShaderTime == Time.time, "a scriptable pipeline's time");
    }
}
