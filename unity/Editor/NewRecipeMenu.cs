using System.IO;
using UnityEditor;
using UnityEngine;

namespace Isonoise
{
    static class NewRecipeMenu
    {
        const string Starter = "# Rolling hills. A unit is a metre. The preview shows --extent 1000\n"
            + "input hill_height = 40\n\n"
            + "output height = hill_height * perlin(frequency: 0.004, octaves: 5)\n";

        [MenuItem("Assets/Create/isonoise/Noise Recipe")]
        static void Create()
        {
            string path = AssetDatabase.GenerateUniqueAssetPath(SelectedFolder() + "/NewRecipe.noise");
            File.WriteAllText(path, Starter);
            AssetDatabase.ImportAsset(path);
            Selection.activeObject = AssetDatabase.LoadAssetAtPath<Object>(path);
        }

        static string SelectedFolder()
        {
            var selected = Selection.GetFiltered<Object>(SelectionMode.Assets);
            string path = selected.Length == 0 ? "" : AssetDatabase.GetAssetPath(selected[0]);
            // A package's folders may be read-only.
            if (!path.StartsWith("Assets/", System.StringComparison.Ordinal)) return "Assets";
            return AssetDatabase.IsValidFolder(path) ? path : path.Substring(0, path.LastIndexOf('/'));
        }
    }
}
