using System;

namespace Isonoise
{
    /// <summary>Value noise in 2D and 3D. Each layer lies from 0 to its weight, and layers are summed.</summary>
    [Serializable]
    public sealed unsafe class ValueNoise : DifferentiableNoise
    {
        /// <summary>Cells of the first layer in one unit.</summary>
        public float Frequency = 4;

        /// <summary>Any number.</summary>
        public uint Seed;

        /// <summary>How many layers to sum, from 1 to 16. The sum is not normalised.</summary>
        public int Octaves = 1;

        /// <summary>Each layer's frequency over that of the one before.</summary>
        public float Lacunarity = 2;

        /// <summary>Each layer's weight over that of the one before.</summary>
        public float Gain = 0.5f;

        /// <summary>Cells of the first layer until that axis repeats, or 0 for never. It needs a whole lacunarity.</summary>
        public uint PeriodX, PeriodY, PeriodZ;

        /// <summary>High has no creases under lighting, and no patterns between far cells.</summary>
        public Quality Quality;

        /// <summary>A floating origin: the noise at a position is that of this world position plus it.</summary>
        public double WorldOriginX, WorldOriginY, WorldOriginZ;

        internal override IsonoiseKind Write(void* settings, int room, bool withGradient)
        {
            var native = (IsonoiseValue*)settings;
            native->frequency = Frequency;
            native->seed = Seed;
            native->octaves = (uint)Octaves;
            native->lacunarity = Lacunarity;
            native->gain = Gain;
            Triple.Set(native->period, PeriodX, PeriodY, PeriodZ);
            native->quality = (uint)Quality;
            if (!WorldOrigin.Append(settings, room, native->world_origin, WorldOriginX, WorldOriginY, WorldOriginZ)) return 0;
            return withGradient ? IsonoiseKind.ValueWithGradient : IsonoiseKind.Value;
        }
    }
}
