using System.Globalization;
using System.Linq;
using System.Text.RegularExpressions;
using UnityEngine;

namespace Isonoise
{
    static class RecipePreview
    {
        const int Side = 256;

        // The gallery's recipes show in a comment how they are baked.
        public static float ExtentIn(string text)
        {
            string found = Regex.Match(text, @"--extent ([0-9.]+)").Groups[1].Value;
            return float.TryParse(found, NumberStyles.Float, CultureInfo.InvariantCulture, out float extent) ? extent : 1;
        }

        // One output is grey over its own range. Several are the colours from 0 to 1.
        public static Texture2D Draw(Recipe recipe, float extent, bool is3D, out string range)
        {
            int channels = recipe.OutputCount;
            float step = extent / Side;
            var values = new float[Side * Side * channels];
            var grid = is3D ? new SampleGrid(Side, Side, 1) : new SampleGrid(Side, Side);
            recipe.Fill(grid.WithStep(step, step).WithOrigin(step / 2, step / 2), values, NoiseOptions.AllCores);
            range = string.Format(CultureInfo.InvariantCulture, "From {0:G4} to {1:G4}", values.Min(), values.Max());

            var bytes = new byte[values.Length];
            new Finish { Remap = channels == 1 ? Remap.Whole : Remap.Off }.Apply(values, bytes);
            var texture = new Texture2D(Side, Side, TextureFormat.RGBA32, false, false) { hideFlags = HideFlags.DontSave };
            var colours = texture.GetPixelData<Color32>(0);
            for (int index = 0; index < colours.Length; index++)
            {
                int first = index * channels;
                byte red = bytes[first], green = channels == 1 ? red : bytes[first + 1];
                colours[index] = new Color32(red, green, channels == 1 ? red : channels == 2 ? (byte)0 : bytes[first + 2], 255);
            }
            texture.Apply();
            return texture;
        }
    }
}
