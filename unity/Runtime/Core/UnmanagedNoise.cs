using System;

namespace Isonoise
{
    /// <summary>
    /// A copy of a noise's settings that holds no reference and throws nothing, so that a Burst job
    /// can keep and call it. Get one from Noise.ToUnmanaged.
    /// </summary>
    public unsafe struct UnmanagedNoise : IUnmanagedCalls
    {
        internal IsonoiseKind Kind;
        // Room for the largest of the native structs.
        internal fixed uint Settings[Noise.SettingsWords];

        /// <summary>The noise's call for one position, as in isonoise.h.</summary>
        public IsonoiseStatus At(uint dimensions, float* position, float* output)
        {
            fixed (uint* noise = Settings)
                return Native.isonoise_any_at(KindNumber, noise, dimensions, position, output);
        }

        /// <summary>The noise's call for points, as in isonoise.h.</summary>
        public IsonoiseStatus Fill(IsonoisePoints* points, IsonoiseOptions* options, float* output, UIntPtr length)
        {
            fixed (uint* noise = Settings)
                return Native.isonoise_any_points(KindNumber, noise, points, options, output, length);
        }

        /// <summary>The noise's call for a grid, as in isonoise.h.</summary>
        public IsonoiseStatus Fill(IsonoiseGrid* grid, IsonoiseOptions* options, float* output, UIntPtr length)
        {
            fixed (uint* noise = Settings)
                return Native.isonoise_any_grid(KindNumber, noise, grid, options, output, length);
        }

        // The struct's default has no kind. As a Simple of size 0, it is refused as uninitialised.
        uint KindNumber => (uint)(Kind == 0 ? IsonoiseKind.Simple : Kind);
    }
}
