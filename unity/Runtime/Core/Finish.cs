using System;
using System.Runtime.InteropServices;

namespace Isonoise
{
    /// <summary>Which range of values is stretched over 0 to 1.</summary>
    public enum Remap
    {
        /// <summary>None: values stay as they are.</summary>
        Off = 0,
        /// <summary>From the least finite value to the greatest.</summary>
        Whole = 1,
        /// <summary>From RemapLow to RemapHigh. Chunks and frames match only with this.</summary>
        Fixed = 2,
    }

    /// <summary>
    /// The last steps of a texture, for any noise's output: remap, clamp from 0 to 1, invert,
    /// contrast. The defaults do nothing, not even the clamp.
    /// </summary>
    [Serializable]
    public sealed unsafe class Finish
    {
        /// <summary>Which range of values is stretched over 0 to 1.</summary>
        public Remap Remap;

        /// <summary>The values that Remap.Fixed takes to 0 and to 1.</summary>
        public float RemapLow, RemapHigh = 1;

        /// <summary>Gives 1 - v.</summary>
        public bool Invert;

        /// <summary>Gives 0.5 + Contrast * (v - 0.5), clamped. 1 is off.</summary>
        public float Contrast = 1;

        /// <summary>Finishes the values into floats. The output may be the values themselves.</summary>
        public void Apply(ReadOnlySpan<float> values, Span<float> output, NoiseOptions options = default(NoiseOptions))
        {
            fixed (float* first = &MemoryMarshal.GetReference(output)) Apply(values, first, sizeof(float), output.Length, options);
        }

        /// <summary>Finishes the values into 8-bit texels.</summary>
        public void Apply(ReadOnlySpan<float> values, Span<byte> output, NoiseOptions options = default(NoiseOptions))
        {
            fixed (byte* first = &MemoryMarshal.GetReference(output)) Apply(values, first, sizeof(byte), output.Length, options);
        }

        /// <summary>Finishes the values into 16-bit texels.</summary>
        public void Apply(ReadOnlySpan<float> values, Span<ushort> output, NoiseOptions options = default(NoiseOptions))
        {
            fixed (ushort* first = &MemoryMarshal.GetReference(output)) Apply(values, first, sizeof(ushort), output.Length, options);
        }

        void Apply(ReadOnlySpan<float> values, void* output, int texelSize, int length, NoiseOptions options)
        {
            var finish = ToNative();
            var how = options.ToNative();
            UIntPtr count = Library.Size(values.Length), room = Library.Size(length);
            fixed (float* input = &MemoryMarshal.GetReference(values))
                IsonoiseException.ThrowIfRefused(
                    texelSize == 1 ? Native.isonoise_finish_u8(&finish, input, count, &how, (byte*)output, room)
                    : texelSize == 2 ? Native.isonoise_finish_u16(&finish, input, count, &how, (ushort*)output, room)
                    : Native.isonoise_finish_f32(&finish, input, count, &how, (float*)output, room));
        }

        internal IsonoiseFinish ToNative()
        {
            var native = new IsonoiseFinish
            {
                struct_size = (uint)sizeof(IsonoiseFinish),
                remap = (uint)Remap,
                invert = Invert ? 1u : 0u,
                contrast = Contrast,
            };
            native.remap_range[0] = RemapLow;
            native.remap_range[1] = RemapHigh;
            return native;
        }
    }
}
