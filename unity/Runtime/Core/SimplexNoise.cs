using System;

namespace Isonoise
{
    /// <summary>Simplex noise in 2D and 3D, from -1 to 1. It favours the axes less than Perlin noise does.</summary>
    [Serializable]
    public sealed unsafe class SimplexNoise : StyledNoise
    {
        internal override IsonoiseKind Write(void* settings, int room, bool withGradient)
        {
            var native = (IsonoiseSimplex*)settings;
            native->frequency = Frequency;
            native->seed = Seed;
            native->octaves = (uint)Octaves;
            native->lacunarity = Lacunarity;
            native->gain = Gain;
            native->style = (uint)Style;
            native->feedback = Feedback;
            if (!WorldOrigin.Append(settings, room, native->world_origin, WorldOriginX, WorldOriginY, WorldOriginZ)) return 0;
            return withGradient ? IsonoiseKind.SimplexWithGradient : IsonoiseKind.Simplex;
        }
    }
}
