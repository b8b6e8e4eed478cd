using System;
using System.Collections.Generic;
using System.Linq;
using UnityEngine;

namespace Isonoise
{
    /// <summary>What a .noise file becomes in a project. Drag one onto a field of this type.</summary>
    public sealed class RecipeAsset : ScriptableObject
    {
        // The file's own bytes, so that every release reads them as the library does.
        [SerializeField, HideInInspector] byte[] text = new byte[0];

        [NonSerialized] NoiseProgram program;
        [NonSerialized] byte[] compiledText;
        // A job's copy of a recipe holds no reference, so the asset holds the programs of its earlier texts.
        [NonSerialized] readonly List<NoiseProgram> replaced = new List<NoiseProgram>();

        /// <summary>
        /// Compiled on first use. Bad text throws a RecipeException. The program lives while this asset or any
        /// Recipe refers to it, through scene loads too.
        /// </summary>
        public NoiseProgram Program
        {
            get
            {
                if (program != null && !program.IsDisposed) return program;
                compiledText = (byte[])text.Clone();
                return program = new NoiseProgram(text);
            }
        }

        /// <summary>An asset that holds a file's bytes.</summary>
        public static RecipeAsset From(byte[] text)
        {
            var asset = CreateInstance<RecipeAsset>();
            asset.text = (byte[])text.Clone();
            return asset;
        }

        /// <summary>A recipe with the default inputs, to keep, set and sample.</summary>
        public Recipe NewRecipe() => new Recipe(Program);

        // An import reads new text into the same object. Recipes that are in use keep the old program.
        void OnValidate()
        {
            if (program == null || text.SequenceEqual(compiledText)) return;
            replaced.Add(program);
            program = null;
        }
    }
}
