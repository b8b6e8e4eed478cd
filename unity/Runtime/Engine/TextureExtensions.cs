using System;
using System.Runtime.InteropServices;
using Unity.Collections;
using UnityEngine;

namespace Isonoise
{
    /// <summary>
    /// Fills a readable R8, Alpha8, R16 or RFloat texture in place, and uploads it with fresh mipmaps.
    /// </summary>
    public static class TextureExtensions
    {
        static readonly Finish Unfinished = new Finish();

        /// <summary>Gives the settings the texture's size, and bakes into it.</summary>
        public static void Bake(this WorleyTexture settings, Texture2D texture, NoiseOptions options = default(NoiseOptions))
        {
            settings.Is3D = false;
            Bake(settings, texture, texture.format, texture.GetPixelData<byte>(0), options);
            texture.Apply();
        }

        /// <summary>Gives the settings the texture's size, and bakes into it.</summary>
        public static void Bake(this WorleyTexture settings, Texture3D texture, NoiseOptions options = default(NoiseOptions))
        {
            settings.Is3D = true;
            settings.Depth = texture.depth;
            Bake(settings, texture, texture.format, texture.GetPixelData<byte>(0), options);
            texture.Apply();
        }

        /// <summary>Samples the noise at the texel centres of the unit square.</summary>
        public static void Fill(this Noise noise, Texture2D texture, Finish finish = null, NoiseOptions options = default(NoiseOptions))
        {
            var grid = SampleGrid.TexelCentres(texture.width, texture.height);
            Fill(noise, grid, texture.format, texture.GetPixelData<byte>(0), finish ?? Unfinished, options);
            texture.Apply();
        }

        /// <summary>Samples the noise at the texel centres of the unit cube.</summary>
        public static void Fill(this Noise noise, Texture3D texture, Finish finish = null, NoiseOptions options = default(NoiseOptions))
        {
            var grid = SampleGrid.TexelCentres(texture.width, texture.height, texture.depth);
            Fill(noise, grid, texture.format, texture.GetPixelData<byte>(0), finish ?? Unfinished, options);
            texture.Apply();
        }

        static int TexelSize(TextureFormat format)
        {
            switch (format)
            {
                case TextureFormat.R8:
                case TextureFormat.Alpha8: return 1;
                case TextureFormat.R16: return 2;
                case TextureFormat.RFloat: return 4;
                default: throw new ArgumentException("The texture is " + format + ": make it R8, Alpha8, R16 or RFloat.");
            }
        }

        static Span<T> As<T>(NativeArray<byte> bytes) where T : struct =>
            MemoryMarshal.Cast<byte, T>(NativeArrayExtensions.Writable(bytes));

        static void Bake(WorleyTexture settings, Texture texture, TextureFormat format, NativeArray<byte> bytes, NoiseOptions options)
        {
            int size = TexelSize(format);
            settings.Width = texture.width;
            settings.Height = texture.height;
            if (size == 1) settings.Bake(As<byte>(bytes), options);
            else if (size == 2) settings.Bake(As<ushort>(bytes), options);
            else settings.Bake(As<float>(bytes), options);
        }

        static void Fill(Noise noise, SampleGrid grid, TextureFormat format, NativeArray<byte> bytes, Finish finish, NoiseOptions options)
        {
            int size = TexelSize(format);
            using (var scratch = new NativeArray<float>(grid.SampleCount, Allocator.Persistent, NativeArrayOptions.UninitializedMemory))
            {
                var values = NativeArrayExtensions.Writable(scratch);
                noise.Fill(grid, values, options);
                if (size == 1) finish.Apply(values, As<byte>(bytes), options);
                else if (size == 2) finish.Apply(values, As<ushort>(bytes), options);
                else finish.Apply(values, As<float>(bytes), options);
            }
        }
    }
}
