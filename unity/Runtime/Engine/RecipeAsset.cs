using System;
using UnityEngine;

namespace Isonoise
{
    /// <summary>What a .noise file becomes in a project. Drag one onto a field of this type.</summary>
    public sealed class RecipeAsset : ScriptableObject
    {
        // The file's own bytes, so that every release reads them as the library does.
        [SerializeField, HideInInspector] byte[] text = new byte[0];

        [NonSerialized] NoiseProgram program;

        /// <summary>Compiled on first use, and disposed with the asset. Bad text throws a RecipeException.</summary>
        public NoiseProgram Program => program == null || program.IsDisposed ? program = new NoiseProgram(text) : program;

        /// <summary>An asset that holds a file's bytes.</summary>
        public static RecipeAsset From(byte[] text)
        {
            var asset = CreateInstance<RecipeAsset>();
            asset.text = (byte[])text.Clone();
            return asset;
        }

        /// <summary>A recipe with the default inputs, to keep, set and sample.</summary>
        public Recipe NewRecipe() => new Recipe(Program);

        void OnDisable() => program?.Dispose();

        // An import reads new text into the same object. Recipes that are in use keep the old program.
        void OnValidate() => program = null;
    }
}
