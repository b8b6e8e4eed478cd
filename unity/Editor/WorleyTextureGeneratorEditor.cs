using System.IO;
using UnityEditor;
using UnityEngine;

namespace Isonoise
{
    [CustomEditor(typeof(WorleyTextureGenerator))]
    sealed class WorleyTextureGeneratorEditor : Editor
    {
        Texture2D preview;
        string refusal;

        WorleyTextureGenerator Generator => (WorleyTextureGenerator)target;

        public override void OnInspectorGUI()
        {
            // A volume takes too long to follow a slider.
            bool changed = DrawDefaultInspector() && !Generator.is3D && preview != null;
            if (GUILayout.Button("Generate") || changed) Generate();
            if (GUILayout.Button("Save To Disk") && Generate())
            {
                Save();
                // The dialog has interrupted this pass of the layout.
                GUIUtility.ExitGUI();
            }

            string problem = Generator.Settings().Problem() ?? refusal;
            if (problem != null) EditorGUILayout.HelpBox(problem, MessageType.Warning);
            if (preview != null) EditorGUI.DrawPreviewTexture(GUILayoutUtility.GetAspectRect(1), preview);
        }

        void OnDisable() => DestroyImmediate(preview);

        bool Generate()
        {
            try
            {
                var texture = Generator.Generate();
                DestroyImmediate(preview);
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

        void Save()
        {
            string path = EditorUtility.SaveFilePanelInProject("Save To Disk", "Worley", Generator.is3D ? "asset" : "png", "");
            if (string.IsNullOrEmpty(path)) return;
            if (Generator.is3D)
            {
                SaveVolume(path);
                return;
            }
            File.WriteAllBytes(path, preview.EncodeToPNG());
            AssetDatabase.ImportAsset(path);
        }

        void SaveVolume(string path)
        {
            int side = Generator.resolution;
            var volume = new Texture3D(side, side, side, TextureFormat.R8, false)
            {
                name = Path.GetFileNameWithoutExtension(path),
                wrapMode = Generator.Texture.wrapMode,
            };
            volume.GetPixelData<byte>(0).CopyFrom(((Texture3D)Generator.Texture).GetPixelData<byte>(0));
            volume.Apply();

            var existing = AssetDatabase.LoadAssetAtPath<Texture3D>(path);
            if (existing == null)
            {
                AssetDatabase.CreateAsset(volume, path);
            }
            else
            {
                // Into the asset that is there, so that materials keep pointing at it.
                EditorUtility.CopySerialized(volume, existing);
                DestroyImmediate(volume);
            }
            AssetDatabase.SaveAssets();
        }
    }
}
