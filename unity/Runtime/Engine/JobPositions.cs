using Unity.Burst;
#if ISONOISE_BURST
using Unity.Mathematics;
using UnityEngine;
#endif

namespace Isonoise
{
    // Whether a job's positions are floats. Burst has no reflection, so there the engine's other vectors go by name.
    static class JobPositions
    {
        public static bool StartWithFloats<T>(int count) where T : struct
        {
            bool areFloats = !IsAnotherVector<T>();
            AskReflection<T>(count, ref areFloats);
            return areFloats;
        }

        [BurstDiscard]
        static void AskReflection<T>(int count, ref bool areFloats) where T : struct => areFloats &= FloatFields<T>.Leading >= count;

#if ISONOISE_BURST
        // Those of 8 to 16 bytes. Burst works each hash out as it compiles.
        static bool IsAnotherVector<T>() =>
            Is<T, Vector2Int>() || Is<T, Vector3Int>() || Is<T, int2>() || Is<T, int3>() || Is<T, int4>()
            || Is<T, uint2>() || Is<T, uint3>() || Is<T, uint4>() || Is<T, half4>()
            || Is<T, double2>() || Is<T, double>() || Is<T, long>() || Is<T, ulong>();

        static bool Is<T, TOther>() => BurstRuntime.GetHashCode64<T>() == BurstRuntime.GetHashCode64<TOther>();
#else
        static bool IsAnotherVector<T>() => false;
#endif
    }
}
