using System;

namespace Isonoise
{
    /// <summary>
    /// A copy of a noise's settings that holds no reference and throws nothing, so that a Burst job
    /// can keep and call it. Get one from Noise.ToUnmanaged.
    /// </summary>
    public unsafe struct UnmanagedNoise
    {
        internal enum Kind { None, Simple, Gradient, Voronoi, Worley, Value, SimpleWithGradient, ValueWithGradient }

        readonly Kind kind;
        // Room for the largest of the native structs.
        fixed uint settings[16];

        internal UnmanagedNoise(Kind kind, void* native, int size) : this()
        {
            this.kind = kind;
            fixed (uint* words = settings)
            {
                words[0] = (uint)size;
                for (int word = 1; word < size / sizeof(uint); word++) words[word] = ((uint*)native)[word];
            }
        }

        /// <summary>The noise's call for one position, as in isonoise.h.</summary>
        public IsonoiseStatus At(uint dimensions, float* position, float* output)
        {
            fixed (uint* noise = settings)
            {
                switch (kind)
                {
                    case Kind.Simple: return Native.isonoise_simple_at((IsonoiseSimple*)noise, dimensions, position, output);
                    case Kind.Gradient: return Native.isonoise_gradient_at((IsonoiseGradient*)noise, dimensions, position, output);
                    case Kind.Voronoi: return Native.isonoise_voronoi_at((IsonoiseVoronoi*)noise, dimensions, position, output);
                    case Kind.Worley: return Native.isonoise_worley_at((IsonoiseWorley*)noise, dimensions, position, output);
                    case Kind.Value: return Native.isonoise_value_at((IsonoiseValue*)noise, dimensions, position, output);
                    case Kind.SimpleWithGradient: return Native.isonoise_simple_at_with_gradient((IsonoiseSimple*)noise, dimensions, position, output);
                    case Kind.ValueWithGradient: return Native.isonoise_value_at_with_gradient((IsonoiseValue*)noise, dimensions, position, output);
                    default: return IsonoiseStatus.UninitializedStruct;
                }
            }
        }

        /// <summary>The noise's call for points, as in isonoise.h.</summary>
        public IsonoiseStatus Fill(IsonoisePoints* points, IsonoiseOptions* options, float* output, UIntPtr length)
        {
            fixed (uint* noise = settings)
            {
                switch (kind)
                {
                    case Kind.Simple: return Native.isonoise_simple_points((IsonoiseSimple*)noise, points, options, output, length);
                    case Kind.Gradient: return Native.isonoise_gradient_points((IsonoiseGradient*)noise, points, options, output, length);
                    case Kind.Voronoi: return Native.isonoise_voronoi_points((IsonoiseVoronoi*)noise, points, options, output, length);
                    case Kind.Worley: return Native.isonoise_worley_points((IsonoiseWorley*)noise, points, options, output, length);
                    case Kind.Value: return Native.isonoise_value_points((IsonoiseValue*)noise, points, options, output, length);
                    case Kind.SimpleWithGradient: return Native.isonoise_simple_points_with_gradient((IsonoiseSimple*)noise, points, options, output, length);
                    case Kind.ValueWithGradient: return Native.isonoise_value_points_with_gradient((IsonoiseValue*)noise, points, options, output, length);
                    default: return IsonoiseStatus.UninitializedStruct;
                }
            }
        }

        /// <summary>The noise's call for a grid, as in isonoise.h.</summary>
        public IsonoiseStatus Fill(IsonoiseGrid* grid, IsonoiseOptions* options, float* output, UIntPtr length)
        {
            fixed (uint* noise = settings)
            {
                switch (kind)
                {
                    case Kind.Simple: return Native.isonoise_simple_grid((IsonoiseSimple*)noise, grid, options, output, length);
                    case Kind.Gradient: return Native.isonoise_gradient_grid((IsonoiseGradient*)noise, grid, options, output, length);
                    case Kind.Voronoi: return Native.isonoise_voronoi_grid((IsonoiseVoronoi*)noise, grid, options, output, length);
                    case Kind.Worley: return Native.isonoise_worley_grid((IsonoiseWorley*)noise, grid, options, output, length);
                    case Kind.Value: return Native.isonoise_value_grid((IsonoiseValue*)noise, grid, options, output, length);
                    case Kind.SimpleWithGradient: return Native.isonoise_simple_grid_with_gradient((IsonoiseSimple*)noise, grid, options, output, length);
                    case Kind.ValueWithGradient: return Native.isonoise_value_grid_with_gradient((IsonoiseValue*)noise, grid, options, output, length);
                    default: return IsonoiseStatus.UninitializedStruct;
                }
            }
        }
    }
}
