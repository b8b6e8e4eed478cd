// Stand-ins for the editor calls that the package makes, with the signatures in Unity 2021.3's
// scripting reference. They record what they are asked to do.

using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using UnityEngine;
using Object = UnityEngine.Object;

namespace UnityEditor
{
    // Not Unity's: what the tests set and watch.
    public static class EditorStandIn
    {
        public static readonly List<string> Messages = new List<string>();
        public static readonly Dictionary<string, Object> Assets = new Dictionary<string, Object>();
        public static readonly Dictionary<string, float> Typed = new Dictionary<string, float>();
        public static Texture Drawn;
        public static string ChosenPath;
        public static void ReloadScripts() => AssemblyReloadEvents.Raise();
    }

    public enum MessageType { Warning, Error }
    public enum TextureImporterNPOTScale { None, ToNearest }
    public sealed class InitializeOnLoadAttribute : Attribute { }
    public sealed class CustomEditor : Attribute { public CustomEditor(Type inspectedType) { } }

    public class Editor : ScriptableObject
    {
        public Object target { get; set; }
        public virtual void OnInspectorGUI() { }
        public bool DrawDefaultInspector() => false;
        public void Repaint() { }
    }

    public static class AssemblyReloadEvents
    {
        public delegate void AssemblyReloadCallback();
        public static event AssemblyReloadCallback beforeAssemblyReload;
        internal static void Raise() => beforeAssemblyReload();
    }

    public static class Undo
    {
        public delegate void UndoRedoCallback();
        public static UndoRedoCallback undoRedoPerformed;
    }

    public static class EditorApplication { public static event Action quitting { add { } remove { } } }

    public static class EditorGUI
    {
        public static void DrawPreviewTexture(Rect position, Texture image) => EditorStandIn.Drawn = image;
        public static void BeginChangeCheck() { }
        public static bool EndChangeCheck() => EditorStandIn.Typed.Count > 0;
    }

    public static class EditorGUILayout
    {
        public static void HelpBox(string message, MessageType type) => EditorStandIn.Messages.Add(message);
        public static void LabelField(string label, string label2) { }
        public static float FloatField(string label, float value) => EditorStandIn.Typed.TryGetValue(label, out float typed) ? typed : value;
        public static int IntField(string label, int value) => (int)FloatField(label, value);
        public static bool Toggle(string label, bool value) => FloatField(label, value ? 1 : 0) != 0;
    }

    public static class EditorJsonUtility
    {
        public static string ToJson(object obj) =>
            obj is float || obj is int || obj is bool || obj is Enum ? obj.ToString()
            : string.Join(",", obj.GetType().GetFields().Select(field => ToJson(field.GetValue(obj))));
    }

    public static class EditorUtility
    {
        public static string SaveFilePanelInProject(string title, string defaultName, string extension, string message, string path = null) => EditorStandIn.ChosenPath;
        public static void CopySerialized(Object source, Object dest) { }
    }

    public class AssetImporter : Object
    {
        public string assetPath { get; set; }
        public static AssetImporter GetAtPath(string path) => (AssetImporter)EditorStandIn.Assets[path];
        public void SaveAndReimport() { }
    }

    public sealed class TextureImporter : AssetImporter
    {
        public int maxTextureSize { get; set; } = 2048;
        public TextureImporterNPOTScale npotScale { get; set; } = TextureImporterNPOTScale.ToNearest;
    }

    public static class AssetDatabase
    {
        public static T LoadAssetAtPath<T>(string assetPath) where T : Object => EditorStandIn.Assets.TryGetValue(assetPath, out var found) ? found as T : null;
        public static void CreateAsset(Object asset, string path) => EditorStandIn.Assets[path] = asset;
        public static bool Contains(Object obj) => EditorStandIn.Assets.ContainsValue(obj);
        public static void ImportAsset(string path) => EditorStandIn.Assets[path] = new TextureImporter();
        public static void SaveAssets() { }
        public static string GetAssetPath(Object assetObject) => EditorStandIn.Assets.Single(asset => asset.Value == assetObject).Key;
        public static bool IsValidFolder(string path) => Directory.Exists(path);
        public static string GenerateUniqueAssetPath(string path) => File.Exists(path) ? GenerateUniqueAssetPath(path.Replace(".", " 1.")) : path;
    }

    public enum SelectionMode { Assets }
    public enum BuildTarget { iOS, Android }
    public enum iOSSdkVersion { DeviceSDK, SimulatorSDK }
    public sealed class MenuItem : Attribute { public MenuItem(string itemName) { } }
    public static class PlayerSettings { public static class iOS { public static iOSSdkVersion sdkVersion { get; set; } } }

    public static class Selection
    {
        public static Object activeObject { get; set; }
        public static T[] GetFiltered<T>(SelectionMode mode) => new[] { activeObject }.OfType<T>().ToArray();
    }

    public sealed class PluginImporter : AssetImporter
    {
        public delegate bool IncludeInBuildDelegate(string path);

        IncludeInBuildDelegate include = path => true;

        public static PluginImporter[] GetAllImporters() => StandIn.Alive.OfType<PluginImporter>().ToArray();
        public void SetIncludeInBuildDelegate(IncludeInBuildDelegate includeInBuildDelegate) => include = includeInBuildDelegate;
        public bool ShouldIncludeInBuild() => include(assetPath);
    }
}

namespace UnityEditor.Build
{
    public sealed class BuildFailedException : Exception { public BuildFailedException(string message) : base(message) { } }

    public interface IPreprocessBuildWithReport
    {
        int callbackOrder { get; }
        void OnPreprocessBuild(Reporting.BuildReport report);
    }
}

namespace UnityEditor.Build.Reporting
{
    public struct BuildSummary { public BuildTarget platform { get; set; } }
    public sealed class BuildReport { public BuildSummary summary { get; set; } }
}

namespace UnityEditor.AssetImporters
{
    public sealed class ScriptedImporterAttribute : Attribute { public ScriptedImporterAttribute(int version, string ext) { } }
    public abstract class ScriptedImporter : AssetImporter { public abstract void OnImportAsset(AssetImportContext ctx); }

    public class ScriptedImporterEditor : Editor
    {
        public virtual bool showImportedObject => true;
        protected virtual bool needsApplyRevert => true;
        public virtual void OnEnable() { }
        public virtual void OnDisable() { }
    }

    public class AssetImportContext
    {
        public string assetPath { get; set; }
        public Object mainObject { get; private set; }
        public void AddObjectToAsset(string identifier, Object obj) => EditorStandIn.Assets[assetPath] = obj;
        public void SetMainObject(Object obj) => mainObject = obj;
        public void LogImportError(string msg, Object obj = null) => EditorStandIn.Messages.Add(msg);
        public void LogImportWarning(string msg, Object obj = null) => EditorStandIn.Messages.Add(msg);
    }
}
