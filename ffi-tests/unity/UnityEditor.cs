// Declarations of the editor calls that the package makes, with the signatures in Unity 2021.3's
// scripting reference. They are compiled against, and never run.

using System;
using UnityEngine;
using Object = UnityEngine.Object;

namespace UnityEditor
{
    public enum MessageType { Warning }
    public sealed class InitializeOnLoadAttribute : Attribute { }
    public sealed class CustomEditor : Attribute { public CustomEditor(Type inspectedType) { } }

    public class Editor : ScriptableObject
    {
        public Object target { get; set; }
        public virtual void OnInspectorGUI() { }
        public bool DrawDefaultInspector() => throw new NotSupportedException();
    }

    public static class AssemblyReloadEvents
    {
        public delegate void AssemblyReloadCallback();
        public static event AssemblyReloadCallback beforeAssemblyReload { add { } remove { } }
    }

    public static class EditorApplication { public static event Action quitting { add { } remove { } } }
    public static class EditorGUI { public static void DrawPreviewTexture(Rect position, Texture image) { } }
    public static class EditorGUILayout { public static void HelpBox(string message, MessageType type) { } }

    public static class EditorUtility
    {
        public static string SaveFilePanelInProject(string title, string defaultName, string extension, string message) => throw new NotSupportedException();
        public static void CopySerialized(Object source, Object dest) { }
    }

    public static class AssetDatabase
    {
        public static T LoadAssetAtPath<T>(string assetPath) where T : Object => throw new NotSupportedException();
        public static void CreateAsset(Object asset, string path) { }
        public static void ImportAsset(string path) { }
        public static void SaveAssets() { }
    }
}
