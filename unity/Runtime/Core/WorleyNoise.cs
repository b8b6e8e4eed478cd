using System;

namespace Isonoise
{
    /// <summary>Worley (cellular) noise in 2D and 3D: the true distances to the nearest feature points.</summary>
    [Serializable]
    public sealed unsafe class WorleyNoise : Noise
    {
        /// <summary>Cells of the first layer in one unit.</summary>
        public float Frequency = 4;

        /// <summary>Any number.</summary>
        public uint Seed;

        /// <summary>How to measure distance.</summary>
        public Metric Metric;

        /// <summary>What to give. Distances are in cells.</summary>
        public WorleyOutput Output;

        /// <summary>From 0, which puts each point at its cell's centre, to 1: anywhere in it.</summary>
        public float Jitter = 1;

        /// <summary>How many layers to sum, from 1 to 16. The sum is not normalised.</summary>
        public int Octaves = 1;

        /// <summary>Each layer's frequency over that of the one before.</summary>
        public float Lacunarity = 2;

        /// <summary>Each layer's weight over that of the one before.</summary>
        public float Gain = 0.5f;

        /// <summary>Cells of the first layer until that axis repeats, or 0 for never. It needs a whole lacunarity.</summary>
        public uint PeriodX, PeriodY, PeriodZ;

        /// <summary>Moves each point along that axis, by up to one cell a unit. In 2D, z moves it along both.</summary>
        public float EvolutionX, EvolutionY, EvolutionZ;

        /// <summary>Makes the motion repeat whenever an evolution has grown by this much; 0 for no loop.</summary>
        public float EvolutionPeriod;

        /// <summary>A floating origin: the noise at a position is that of this world position plus it.</summary>
        public double WorldOriginX, WorldOriginY, WorldOriginZ;

        internal override IsonoiseKind Write(void* settings, int room, bool withGradient)
        {
            var native = (IsonoiseWorley*)settings;
            native->frequency = Frequency;
            native->seed = Seed;
            native->octaves = (uint)Octaves;
            native->lacunarity = Lacunarity;
            native->gain = Gain;
            native->metric = (uint)Metric;
            native->output = (uint)Output;
            native->jitter = Jitter;
            Triple.Set(native->period, PeriodX, PeriodY, PeriodZ);
            Triple.Set(native->evolution, EvolutionX, EvolutionY, EvolutionZ);
            native->evolution_period = EvolutionPeriod;
            if (!WorldOrigin.Append(settings, room, native->world_origin, WorldOriginX, WorldOriginY, WorldOriginZ)) return 0;
            return IsonoiseKind.Worley;
        }

        /// <summary>Where the first layer's point lies inside a 2D cell, from 0 to 1 along each axis.</summary>
        public void FeaturePointOf(int cellX, int cellY, out float x, out float y) =>
            FeaturePointOf(2, cellX, cellY, 0, out x, out y, out float _);

        /// <summary>Where the first layer's point lies inside a 3D cell, from 0 to 1 along each axis.</summary>
        public void FeaturePointOf(int cellX, int cellY, int cellZ, out float x, out float y, out float z) =>
            FeaturePointOf(3, cellX, cellY, cellZ, out x, out y, out z);

        /// <summary>The first layer's feature point that is nearest to a 2D position.</summary>
        public FeaturePoint Nearest(float x, float y) => Nearest(2, x, y, 0);

        /// <summary>The first layer's feature point that is nearest to a 3D position.</summary>
        public FeaturePoint Nearest(float x, float y, float z) => Nearest(3, x, y, z);

        void FeaturePointOf(uint dimensions, int cellX, int cellY, int cellZ, out float x, out float y, out float z)
        {
            IsonoiseWorley noise;
            Write(&noise, sizeof(IsonoiseWorley), false);
            var point = default(IsonoiseFeaturePoint);
            Triple.Set(point.cell, cellX, cellY, cellZ);
            IsonoiseException.ThrowIfRefused(Native.isonoise_worley_feature_point(&noise, dimensions, point.cell, point.position));
            x = point.position[0];
            y = point.position[1];
            z = point.position[2];
        }

        FeaturePoint Nearest(uint dimensions, float x, float y, float z)
        {
            IsonoiseWorley noise;
            Write(&noise, sizeof(IsonoiseWorley), false);
            var point = new IsonoiseFeaturePoint { struct_size = (uint)sizeof(IsonoiseFeaturePoint) };
            float* position = stackalloc float[3];
            Triple.Set(position, x, y, z);
            IsonoiseException.ThrowIfRefused(Native.isonoise_worley_nearest(&noise, dimensions, position, &point));
            return new FeaturePoint(point);
        }
    }
}
