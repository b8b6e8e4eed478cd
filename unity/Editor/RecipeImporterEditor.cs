using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEditor.AssetImporters;
using UnityEngine;

namespace Isonoise
{
    // The importer's inspector, since that of an imported asset cannot be edited. Nothing here is saved.
    [CustomEditor(typeof(RecipeImporter))]
    sealed class RecipeImporterEditor : ScriptedImporterEditor
    {
        Recipe recipe;
        DateTime compiled;
        Texture2D preview;
        float extent = 1;
        bool is3D, seedInput;
        // A script reload would turn each null into an empty string.
        [NonSerialized] string range, problem;
        IReadOnlyList<string> warnings = new string[0];

        public override bool showImportedObject => false;

        protected override bool needsApplyRevert => false;

        string AssetPath => ((AssetImporter)target).assetPath;

        public override void OnDisable()
        {
            Forget();
            base.OnDisable();
        }

        public override void OnInspectorGUI()
        {
            if (compiled != File.GetLastWriteTimeUtc(AssetPath)) Compile();
            if (recipe != null)
            {
                EditorGUI.BeginChangeCheck();
                DrawSettings();
                if (EditorGUI.EndChangeCheck()) Redraw();
                seedInput = EditorGUILayout.Toggle("Seed As Shader Input", seedInput);
                if (GUILayout.Button("Write HLSL")) WriteShader();
            }
            if (problem != null) EditorGUILayout.HelpBox(problem, MessageType.Error);
            foreach (string warning in warnings) EditorGUILayout.HelpBox(warning, MessageType.Warning);
            if (preview == null) return;
            EditorGUILayout.LabelField(string.Join(", ", recipe.Program.Outputs.Where((_, index) => IsChosen(index))), range);
            EditorGUI.DrawPreviewTexture(GUILayoutUtility.GetAspectRect(1), preview);
        }

        void DrawSettings()
        {
            is3D = EditorGUILayout.Toggle("3D", is3D);
            recipe.Seed = unchecked((uint)EditorGUILayout.IntField("Seed", (int)recipe.Seed));
            extent = EditorGUILayout.FloatField("Preview Extent", extent);
            for (int index = 0; index < recipe.Program.Inputs.Count; index++)
                recipe[index] = EditorGUILayout.FloatField(recipe.Program.Inputs[index].Name, recipe[index]);
            for (int index = 0; recipe.Program.Outputs.Count > 1 && index < recipe.Program.Outputs.Count; index++)
            {
                bool isFlipped = EditorGUILayout.Toggle("Output " + recipe.Program.Outputs[index], IsChosen(index)) != IsChosen(index);
                // The last one stays on.
                if (isFlipped && recipe.OutputMask != 1u << index) recipe.OutputMask ^= 1u << index;
            }
        }

        bool IsChosen(int output) => (recipe.OutputMask >> output & 1) != 0;

        void Forget()
        {
            if (preview != null) DestroyImmediate(preview);
            recipe?.Program.Dispose();
            preview = null;
            recipe = null;
            compiled = default(DateTime);
        }

        void Compile()
        {
            Forget();
            compiled = File.GetLastWriteTimeUtc(AssetPath);
            problem = LibraryProblem.Find();
            if (problem != null) return;
            Try(() =>
            {
                recipe = new Recipe(new NoiseProgram(File.ReadAllBytes(AssetPath)));
                // A shader returns up to four.
                recipe.OutputMask = (1u << Math.Min(recipe.Program.Outputs.Count, 4)) - 1;
                string text = File.ReadAllText(AssetPath);
                extent = RecipePreview.ExtentIn(text);
                is3D = text.Contains("--3d");
                Redraw();
            });
        }

        void Redraw() => Try(() =>
        {
            recipe.Check(is3D ? 3 : 2);
            var drawn = RecipePreview.Draw(recipe, extent, is3D, out range);
            if (preview != null) DestroyImmediate(preview);
            preview = drawn;
        });

        void WriteShader()
        {
            string name = Path.GetFileNameWithoutExtension(AssetPath);
            string path = EditorUtility.SaveFilePanelInProject("Write HLSL", name, "hlsl", "", Path.GetDirectoryName(AssetPath));
            if (!string.IsNullOrEmpty(path))
            {
                Try(() =>
                {
                    var shader = recipe.ToShader(ShaderLanguage.Hlsl, name, is3D ? 3 : 2, seedInput);
                    File.WriteAllText(path, shader.Code);
                    AssetDatabase.ImportAsset(path);
                    warnings = shader.Warnings;
                });
            }
            // The dialog has interrupted this pass of the layout.
            GUIUtility.ExitGUI();
        }

        void Try(Action action)
        {
            problem = null;
            try
            {
                action();
            }
            catch (Exception exception) when (exception is IsonoiseException || exception is IOException || exception is UnauthorizedAccessException)
            {
                problem = exception.Message;
            }
        }
    }
}
