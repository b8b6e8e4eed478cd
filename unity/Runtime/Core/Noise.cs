using System;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Isonoise
{
    /// <summary>
    /// The three ways to sample a noise, which give the same bits for the same position. They make no
    /// garbage, may be called from any thread, and throw an IsonoiseException when they refuse.
    /// </summary>
    [Serializable]
    public abstract unsafe class Noise
    {
        internal const int SettingsWords = 22;

        internal Noise() { }

        // Fills in the native struct, and says which one it is. 0 says that it needs more bytes of room.
        internal abstract IsonoiseKind Write(void* settings, int room, bool withGradient);

        /// <summary>A copy of the settings for a Burst job.</summary>
        public UnmanagedNoise ToUnmanaged() => ToUnmanaged(false);

        /// <summary>The noise at a 2D position.</summary>
        public float At(float x, float y) => At(false, 2, x, y, 0, null);

        /// <summary>The noise at a 3D position.</summary>
        public float At(float x, float y, float z) => At(false, 3, x, y, z, null);

        /// <summary>Writes the noise at each point to the start of the output.</summary>
        public void Fill(Points points, Span<float> output, NoiseOptions options = default(NoiseOptions)) =>
            Run(ToUnmanaged(), points, output, options);

        /// <summary>Writes the noise at each sample of the grid to the start of the output.</summary>
        public void Fill(SampleGrid grid, Span<float> output, NoiseOptions options = default(NoiseOptions)) =>
            Run(ToUnmanaged(), grid, output, options);

        internal UnmanagedNoise ToUnmanaged(bool withGradient)
        {
            var copy = default(UnmanagedNoise);
            copy.Kind = Write(copy.Settings, SettingsWords * sizeof(uint), withGradient);
            return copy;
        }

        // Mono clears a struct of up to 64 bytes in line. A larger one, or a stackalloc, costs as much as the noise.
        struct Settings { public fixed uint Words[16]; }
        struct Sample { public fixed float Floats[4]; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal float At(bool withGradient, uint dimensions, float x, float y, float z, float* gradient)
        {
            Settings settings;
            Sample both;
            // The sample takes the position's place.
            float* sample = both.Floats;
            sample[0] = x;
            sample[1] = y;
            sample[2] = z;
            var kind = Write(settings.Words, sizeof(Settings), withGradient);
            var status = kind != 0
                ? Native.isonoise_any_at((uint)kind, settings.Words, dimensions, sample, sample)
                : AtWithRoom(withGradient, dimensions, sample);
            if (status != IsonoiseStatus.Ok) throw new IsonoiseException(status);
            if (withGradient) Triple.Set(gradient, sample[1], sample[2], sample[3]);
            return sample[0];
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        IsonoiseStatus AtWithRoom(bool withGradient, uint dimensions, float* sample) =>
            ToUnmanaged(withGradient).At(dimensions, sample, sample);

        internal static void Run<T>(T noise, Points points, Span<float> output, NoiseOptions options) where T : struct, IUnmanagedCalls
        {
            var nativeOptions = options.ToNative();
            fixed (float* x = &MemoryMarshal.GetReference(points.X), y = &MemoryMarshal.GetReference(points.Y),
                z = &MemoryMarshal.GetReference(points.Z), first = &MemoryMarshal.GetReference(output))
            {
                var native = new IsonoisePoints
                {
                    struct_size = (uint)sizeof(IsonoisePoints),
                    x = x,
                    y = y,
                    z = points.Z.Length > 0 ? z : null,
                    stride = (UIntPtr)((ulong)Math.Max(points.Stride, 1) * sizeof(float)),
                    count = Library.Size(points.Count),
                };
                IsonoiseException.ThrowIfRefused(noise.Fill(&native, &nativeOptions, first, Library.Size(output.Length)));
            }
        }

        internal static void Run<T>(T noise, SampleGrid grid, Span<float> output, NoiseOptions options) where T : struct, IUnmanagedCalls
        {
            var native = grid.ToNative();
            var nativeOptions = options.ToNative();
            fixed (float* first = &MemoryMarshal.GetReference(output))
                IsonoiseException.ThrowIfRefused(noise.Fill(&native, &nativeOptions, first, Library.Size(output.Length)));
        }
    }
}
