using System;
using System.Runtime.InteropServices;

namespace Isonoise
{
    /// <summary>A 2D or 3D Worley texture. Texels are stored with x running fastest, and row 0 at the bottom.</summary>
    [Serializable]
    public sealed unsafe class WorleyTexture
    {
        /// <summary>Whether it is a volume. A 2D texture ignores Depth.</summary>
        public bool Is3D;

        /// <summary>Texels along that axis, from 1 to 65536 and at most 2^30 in all.</summary>
        public int Width = 256, Height = 256, Depth = 256;

        /// <summary>Cells along each axis, rounded up.</summary>
        public float Frequency = 4;

        /// <summary>Whether opposite sides join.</summary>
        public bool Tileable;

        /// <summary>Deterministic, or LegacySine for the textures of MagicStones23's Unity tool.</summary>
        public Hash Hash;

        /// <summary>Any number under 2^32 in size, whole or not.</summary>
        public double Seed = 1;

        /// <summary>Moves the feature points smoothly.</summary>
        public float EvolutionX, EvolutionY, EvolutionZ;

        /// <summary>Layers added to the first, each of twice the frequency and half the weight: 0 to 8.</summary>
        public int FbmIterations;

        /// <summary>How to measure distance.</summary>
        public Metric Metric;

        /// <summary>What to give. Distances are in cells.</summary>
        public WorleyOutput Output;

        /// <summary>Remap, invert and contrast. Null does nothing.</summary>
        public Finish Finish = new Finish();

        /// <summary>How many texels there are. Throws if a setting is out of range.</summary>
        public int TexelCount
        {
            get
            {
                var texture = ToNative();
                // With nothing to tile, only the settings are checked.
                texture.tileable = 0;
                IsonoiseException.ThrowIfRefused(Native.isonoise_worley_texture_check_tiling(&texture));
                return Width * Height * (Is3D ? Depth : 1);
            }
        }

        /// <summary>Sets Metric and Output by the original tool's name for the pair.</summary>
        public void SetReturnType(ReturnType type)
        {
            var texture = ToNative();
            IsonoiseException.ThrowIfRefused(Native.isonoise_worley_texture_set_return_type(&texture, (uint)type));
            Metric = (Metric)texture.metric;
            Output = (WorleyOutput)texture.output;
        }

        /// <summary>Null, or a sentence on the setting that is out of range or why LegacySine will not tile.</summary>
#if NETCOREAPP
        public string? Problem()
#else
        public string Problem()
#endif
        {
            var texture = ToNative();
            var status = Native.isonoise_worley_texture_check_tiling(&texture);
            return status == IsonoiseStatus.Ok ? null : Library.Text(Native.isonoise_status_message((int)status));
        }

        /// <summary>Writes a float for each texel to the start of the output.</summary>
        public void Bake(Span<float> output, NoiseOptions options = default(NoiseOptions))
        {
            fixed (float* first = &MemoryMarshal.GetReference(output)) Bake(first, sizeof(float), output.Length, options);
        }

        /// <summary>Writes 8-bit texels to the start of the output.</summary>
        public void Bake(Span<byte> output, NoiseOptions options = default(NoiseOptions))
        {
            fixed (byte* first = &MemoryMarshal.GetReference(output)) Bake(first, sizeof(byte), output.Length, options);
        }

        /// <summary>Writes 16-bit texels to the start of the output.</summary>
        public void Bake(Span<ushort> output, NoiseOptions options = default(NoiseOptions))
        {
            fixed (ushort* first = &MemoryMarshal.GetReference(output)) Bake(first, sizeof(ushort), output.Length, options);
        }

        void Bake(void* output, int texelSize, int length, NoiseOptions options)
        {
            var texture = ToNative();
            var steps = Finish == null ? default(IsonoiseFinish) : Finish.ToNative();
            var finish = Finish == null ? null : &steps;
            var how = options.ToNative();
            var room = Library.Size(length);
            IsonoiseException.ThrowIfRefused(
                texelSize == 1 ? Native.isonoise_worley_texture_u8(&texture, finish, &how, (byte*)output, room)
                : texelSize == 2 ? Native.isonoise_worley_texture_u16(&texture, finish, &how, (ushort*)output, room)
                : Native.isonoise_worley_texture_f32(&texture, finish, &how, (float*)output, room));
        }

        IsonoiseWorleyTexture ToNative()
        {
            var native = new IsonoiseWorleyTexture
            {
                struct_size = (uint)sizeof(IsonoiseWorleyTexture),
                dimensions = Is3D ? 3u : 2u,
                seed = Seed,
                frequency = Frequency,
                tileable = Tileable ? 1u : 0u,
                hash = (uint)Hash,
                fbm_iterations = (uint)FbmIterations,
                metric = (uint)Metric,
                output = (uint)Output,
            };
            Triple.Set((int*)native.resolution, Width, Height, Depth);
            Triple.Set(native.evolution, EvolutionX, EvolutionY, EvolutionZ);
            return native;
        }
    }
}
