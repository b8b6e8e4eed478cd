using UnityEngine;

namespace Isonoise.Samples
{
    /// <summary>
    /// Keeps an object on the water that Water.noise makes. It gives the surface's material the time that it
    /// uses itself, so the two agree in every render pipeline.
    /// </summary>
    public sealed class FloatOnWater : MonoBehaviour
    {
        /// <summary>Water.noise.</summary>
        public RecipeAsset water;

        /// <summary>The surface's material, with the float properties _WaterTime and _WaterSwell.</summary>
        public Material surface;

        /// <summary>The recipe's input: the height of the waves.</summary>
        public float swell = 0.5f;

        /// <summary>The world y of still water.</summary>
        public float level;

        /// <summary>How far apart the object feels the waves.</summary>
        [Min(0.01f)] public float size = 1;

        Recipe recipe;

        void LateUpdate()
        {
            if (recipe?.Program != water.Program) recipe = water.NewRecipe();
            recipe["time"] = Time.time;
            recipe["swell"] = swell;
            surface.SetFloat("_WaterTime", Time.time);
            surface.SetFloat("_WaterSwell", swell);

            Vector3 at = transform.position;
            float height = recipe.At(at.x, at.z);
            transform.position = new Vector3(at.x, level + height, at.z);
            var normal = new Vector3(height - recipe.At(at.x + size, at.z), size, height - recipe.At(at.x, at.z + size));
            transform.rotation = Quaternion.FromToRotation(transform.up, normal) * transform.rotation;
        }
    }
}
