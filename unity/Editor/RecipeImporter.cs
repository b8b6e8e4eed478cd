using System.IO;
using UnityEditor.AssetImporters;

namespace Isonoise
{
    [ScriptedImporter(1, "noise")]
    sealed class RecipeImporter : ScriptedImporter
    {
        // Bad text still gives an asset, so that scenes keep their references while it is mended.
        public override void OnImportAsset(AssetImportContext context)
        {
            var asset = RecipeAsset.From(File.ReadAllBytes(context.assetPath));
            context.AddObjectToAsset("recipe", asset);
            context.SetMainObject(asset);

            string libraryProblem = LibraryProblem.Find();
            if (libraryProblem != null)
            {
                context.LogImportWarning(context.assetPath + " was not checked: " + libraryProblem);
                return;
            }
            try
            {
                asset.Program.Dispose();
            }
            catch (RecipeException error)
            {
                context.LogImportError($"{context.assetPath}({error.Line},{error.Column}): {error.Cause}", asset);
            }
        }
    }
}
