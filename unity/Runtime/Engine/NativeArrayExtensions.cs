using System;
using Unity.Collections;
using Unity.Collections.LowLevel.Unsafe;

namespace Isonoise
{
    /// <summary>The calls of a noise and of a texture, over NativeArrays and without a copy.</summary>
    public static unsafe class NativeArrayExtensions
    {
        /// <summary>Positions from Vector2 or float2 (2D), or from Vector3 or float3 (3D).</summary>
        public static Points AsPoints<T>(this NativeArray<T> vectors) where T : struct =>
            Points.Interleaved(new ReadOnlySpan<T>(vectors.GetUnsafeReadOnlyPtr(), vectors.Length));

        /// <summary>Writes the noise at each point to the start of the output.</summary>
        public static void Fill(this Noise noise, Points points, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            noise.Fill(points, Writable(output), options);

        /// <summary>Writes the noise at each sample of the grid to the start of the output.</summary>
        public static void Fill(this Noise noise, SampleGrid grid, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            noise.Fill(grid, Writable(output), options);

        /// <summary>Writes the recipe's outputs at each point.</summary>
        public static void Fill(this Recipe recipe, Points points, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            recipe.Fill(points, Writable(output), options);

        /// <summary>Writes the recipe's outputs at each sample of the grid.</summary>
        public static void Fill(this Recipe recipe, SampleGrid grid, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            recipe.Fill(grid, Writable(output), options);

        /// <summary>Writes each of the recipe's outputs and its derivatives at each point.</summary>
        public static void FillWithGradient(this Recipe recipe, Points points, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            recipe.FillWithGradient(points, Writable(output), options);

        /// <summary>Writes each of the recipe's outputs and its derivatives at each sample of the grid.</summary>
        public static void FillWithGradient(this Recipe recipe, SampleGrid grid, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            recipe.FillWithGradient(grid, Writable(output), options);

        /// <summary>Writes the value and the gradient at each point.</summary>
        public static void FillWithGradient(this DifferentiableNoise noise, Points points, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            noise.FillWithGradient(points, Writable(output), options);

        /// <summary>Writes the value and the gradient at each sample of the grid.</summary>
        public static void FillWithGradient(this DifferentiableNoise noise, SampleGrid grid, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            noise.FillWithGradient(grid, Writable(output), options);

        /// <summary>Writes a float for each texel.</summary>
        public static void Bake(this WorleyTexture texture, NativeArray<float> output, NoiseOptions options = default(NoiseOptions)) =>
            texture.Bake(Writable(output), options);

        /// <summary>Writes 8-bit texels.</summary>
        public static void Bake(this WorleyTexture texture, NativeArray<byte> output, NoiseOptions options = default(NoiseOptions)) =>
            texture.Bake(Writable(output), options);

        /// <summary>Writes 16-bit texels.</summary>
        public static void Bake(this WorleyTexture texture, NativeArray<ushort> output, NoiseOptions options = default(NoiseOptions)) =>
            texture.Bake(Writable(output), options);

        internal static Span<T> Writable<T>(NativeArray<T> array) where T : struct =>
            new Span<T>(array.GetUnsafePtr(), array.Length);
    }
}
