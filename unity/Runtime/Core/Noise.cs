using System;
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
        internal Noise() { }

        /// <summary>A copy of the settings for a Burst job.</summary>
        public abstract UnmanagedNoise ToUnmanaged();

        /// <summary>The noise at a 2D position.</summary>
        public float At(float x, float y) => At(2, x, y, 0);

        /// <summary>The noise at a 3D position.</summary>
        public float At(float x, float y, float z) => At(3, x, y, z);

        /// <summary>Writes the noise at each point to the start of the output.</summary>
        public void Fill(Points points, Span<float> output, NoiseOptions options = default(NoiseOptions)) =>
            Run(ToUnmanaged(), points, output, options);

        /// <summary>Writes the noise at each sample of the grid to the start of the output.</summary>
        public void Fill(SampleGrid grid, Span<float> output, NoiseOptions options = default(NoiseOptions)) =>
            Run(ToUnmanaged(), grid, output, options);

        float At(uint dimensions, float x, float y, float z)
        {
            float value;
            Run(ToUnmanaged(), dimensions, x, y, z, &value);
            return value;
        }

        internal static void Run(UnmanagedNoise noise, uint dimensions, float x, float y, float z, float* output)
        {
            float* position = stackalloc float[3];
            Triple.Set(position, x, y, z);
            IsonoiseException.ThrowIfRefused(noise.At(dimensions, position, output));
        }

        internal static void Run(UnmanagedNoise noise, Points points, Span<float> output, NoiseOptions options)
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

        internal static void Run(UnmanagedNoise noise, SampleGrid grid, Span<float> output, NoiseOptions options)
        {
            var native = grid.ToNative();
            var nativeOptions = options.ToNative();
            fixed (float* first = &MemoryMarshal.GetReference(output))
                IsonoiseException.ThrowIfRefused(noise.Fill(&native, &nativeOptions, first, Library.Size(output.Length)));
        }
    }
}
