using System;
using Unity.Collections;
using Unity.Collections.LowLevel.Unsafe;

namespace Isonoise
{
    /// <summary>
    /// Calls for a job, Burst-compiled or not. They stay on the job's thread, and return a status
    /// where the others throw. Positions of integers or doubles get PositionsNotFloats.
    /// </summary>
    public static unsafe class JobExtensions
    {
        /// <summary>Writes the noise at each Vector2, float2, Vector3 or float3.</summary>
        public static IsonoiseStatus TryFill<T>(this UnmanagedNoise noise, NativeArray<T> positions, NativeArray<float> output)
            where T : struct => AtPoints(noise, positions, false, output);

        /// <summary>Writes the 2D noise at the x and z of each Vector3 or float3.</summary>
        public static IsonoiseStatus TryFillXZ<T>(this UnmanagedNoise noise, NativeArray<T> positions, NativeArray<float> output)
            where T : struct => AtPoints(noise, positions, true, output);

        /// <summary>Writes the noise at each sample of the grid.</summary>
        public static IsonoiseStatus TryFill(this UnmanagedNoise noise, SampleGrid grid, NativeArray<float> output) =>
            OnGrid(noise, grid, output);

        /// <summary>Writes the recipe's outputs at each Vector2, float2, Vector3 or float3.</summary>
        public static IsonoiseStatus TryFill<T>(this UnmanagedRecipe recipe, NativeArray<T> positions, NativeArray<float> output)
            where T : struct => AtPoints(recipe, positions, false, output);

        /// <summary>Writes the recipe's outputs in 2D, at the x and z of each Vector3 or float3.</summary>
        public static IsonoiseStatus TryFillXZ<T>(this UnmanagedRecipe recipe, NativeArray<T> positions, NativeArray<float> output)
            where T : struct => AtPoints(recipe, positions, true, output);

        /// <summary>Writes the recipe's outputs at each sample of the grid.</summary>
        public static IsonoiseStatus TryFill(this UnmanagedRecipe recipe, SampleGrid grid, NativeArray<float> output) =>
            OnGrid(recipe, grid, output);

        /// <summary>Writes a low and a high for each of the recipe's outputs, which hold every sample of the grid.</summary>
        public static IsonoiseStatus TryBounds(this UnmanagedRecipe recipe, SampleGrid grid, NativeArray<float> output)
        {
            var native = grid.ToNative();
            return recipe.Bounds(&native, (float*)output.GetUnsafePtr(), (UIntPtr)(uint)output.Length);
        }

        static IsonoiseStatus OnGrid<TNoise>(TNoise noise, SampleGrid grid, NativeArray<float> output) where TNoise : struct, IUnmanagedCalls
        {
            var native = grid.ToNative();
            return noise.Fill(&native, null, (float*)output.GetUnsafePtr(), (UIntPtr)(uint)output.Length);
        }

        static IsonoiseStatus AtPoints<TNoise, T>(TNoise noise, NativeArray<T> positions, bool ground, NativeArray<float> output)
            where TNoise : struct, IUnmanagedCalls where T : struct
        {
            int floats = UnsafeUtility.SizeOf<T>() / sizeof(float);
            if (floats < (ground ? 3 : 2) || floats > 4) return IsonoiseStatus.BadDimensions;
            if (!JobPositions.StartWithFloats<T>(floats == 2 ? 2 : 3)) return IsonoiseStatus.PositionsNotFloats;
            // The writable pointer would throw in a job that only reads the array.
            var first = (float*)positions.GetUnsafeReadOnlyPtr();
            var points = new IsonoisePoints
            {
                struct_size = (uint)sizeof(IsonoisePoints),
                x = first,
                y = first + (ground ? 2 : 1),
                z = ground || floats == 2 ? null : first + 2,
                stride = (UIntPtr)(uint)UnsafeUtility.SizeOf<T>(),
                count = (UIntPtr)(uint)positions.Length,
            };
            return noise.Fill(&points, null, (float*)output.GetUnsafePtr(), (UIntPtr)(uint)output.Length);
        }
    }
}
