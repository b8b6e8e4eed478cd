using System;

namespace Isonoise
{
    /// <summary>Perlin noise in 2D and 3D, from -1 to 1. It can tile, and is the faster on grids.</summary>
    [Serializable]
    public sealed unsafe class PerlinNoise : StyledNoise
    {
        /// <summary>Cells of the first layer until that axis repeats, or 0 for never. It needs a whole lacunarity.</summary>
        public uint PeriodX, PeriodY, PeriodZ;

        internal override IsonoiseKind Write(void* settings, int room, bool withGradient)
        {
            var native = (IsonoisePerlin*)settings;
            native->frequency = Frequency;
            native->seed = Seed;
            native->octaves = (uint)Octaves;
            native->lacunarity = Lacunarity;
            native->gain = Gain;
            native->style = (uint)Style;
            native->feedback = Feedback;
            Triple.Set(native->period, PeriodX, PeriodY, PeriodZ);
            native->reserved = 0;
            if (!WorldOrigin.Append(settings, room, native->world_origin, WorldOriginX, WorldOriginY, WorldOriginZ)) return 0;
            return withGradient ? IsonoiseKind.PerlinWithGradient : IsonoiseKind.Perlin;
        }
    }
}
