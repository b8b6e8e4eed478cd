using System;

namespace Isonoise
{
    /// <summary>What Perlin and simplex noise share. Each lies from -1 to 1, whatever the settings.</summary>
    [Serializable]
    public abstract class StyledNoise : DifferentiableNoise
    {
        /// <summary>Cells of the first layer in one unit.</summary>
        public float Frequency = 4;

        /// <summary>Any number.</summary>
        public uint Seed;

        /// <summary>How many layers to sum, from 1 to 16.</summary>
        public int Octaves = 1;

        /// <summary>Each layer's frequency over that of the one before.</summary>
        public float Lacunarity = 2;

        /// <summary>Each layer's weight over that of the one before.</summary>
        public float Gain = 0.5f;

        /// <summary>What becomes of each layer: hills, sharp ridges or round puffs.</summary>
        public Style Style;

        /// <summary>From 0 to 1: how far a low layer damps those after it, for smooth valleys and rough peaks.</summary>
        public float Feedback;

        /// <summary>A floating origin: the noise at a position is that of this world position plus it.</summary>
        public double WorldOriginX, WorldOriginY, WorldOriginZ;

        internal StyledNoise() { }
    }
}
