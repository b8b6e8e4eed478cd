using System;
using UnityEditor;
using UnityEngine;

namespace Isonoise
{
    [CustomEditor(typeof(WorleyTextureGenerator))]
    sealed class WorleyTextureGeneratorEditor : Editor
    {
        // A script reload would keep these, and turn each null string into an empty one.
        [NonSerialized] Texture2D preview;
        // The settings that were baked last. Undo, Reset and Paste change them with no edit here.
        [NonSerialized] string previewed;
        [NonSerialized] string refusal, libraryProblem;

        WorleyTextureGenerator Generator => (WorleyTextureGenerator)target;

        bool PreviewIsStale => preview != null && previewed != EditorJsonUtility.ToJson(Generator);

        void OnEnable()
        {
            libraryProblem = LibraryProblem.Find();
            Undo.undoRedoPerformed += FollowUndo;
        }

        void OnDisable()
        {
            Undo.undoRedoPerformed -= FollowUndo;
            if (preview != null) DestroyImmediate(preview);
            if (Generator != null && !Generator.isActiveAndEnabled) Generator.Release();
        }

        public override void OnInspectorGUI()
        {
            DrawDefaultInspector();
            if (libraryProblem != null)
            {
                EditorGUILayout.HelpBox(libraryProblem, MessageType.Error);
                return;
            }

            // A volume takes too long to follow a slider.
            if (GUILayout.Button("Generate") || !Generator.is3D && PreviewIsStale) Generate();
            if (GUILayout.Button("Save To Disk") && Generate())
            {
                TextureSaving.AskAndSave(Generator.Texture, preview);
                // The dialog has interrupted this pass of the layout.
                GUIUtility.ExitGUI();
            }

            string problem = Generator.Settings().Problem() ?? refusal;
            if (problem != null) EditorGUILayout.HelpBox(problem, MessageType.Warning);
            if (preview != null) EditorGUI.DrawPreviewTexture(GUILayoutUtility.GetAspectRect(1), preview);
        }

        void FollowUndo()
        {
            if (Generator != null && PreviewIsStale) Generate();
            Repaint();
        }

        bool Generate()
        {
            previewed = EditorJsonUtility.ToJson(Generator);
            try
            {
                var texture = Generator.Generate();
                if (preview != null) DestroyImmediate(preview);
                preview = FirstSliceInGrey(texture);
                refusal = null;
            }
            catch (IsonoiseException exception)
            {
                refusal = exception.Message;
            }
            return refusal == null;
        }

        // R8 would show as red.
        static Texture2D FirstSliceInGrey(Texture texture)
        {
            var texels = texture is Texture3D volume ? volume.GetPixelData<byte>(0) : ((Texture2D)texture).GetPixelData<byte>(0);
            var grey = new Texture2D(texture.width, texture.height, TextureFormat.RGBA32, false, false);
            var colours = grey.GetPixelData<Color32>(0);
            for (int index = 0; index < colours.Length; index++)
                colours[index] = new Color32(texels[index], texels[index], texels[index], 255);
            grey.hideFlags = HideFlags.DontSave;
            grey.Apply();
            return grey;
        }
    }
}
