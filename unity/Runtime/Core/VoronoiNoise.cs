using System;

namespace Isonoise
{
    /// <summary>Shader Graph's Voronoi node, in 2D.</summary>
    [Serializable]
    public sealed unsafe class VoronoiNoise : Noise
    {
        /// <summary>The node's Angle Offset.</summary>
        public float AngleOffset = 2;

        /// <summary>The node's Cell Density.</summary>
        public float CellDensity = 5;

        /// <summary>Deterministic, or LegacySine for graphs from Unity 2021.3 or earlier.</summary>
        public Hash Hash;

        /// <summary>Which of the node's outputs.</summary>
        public VoronoiOutput Output;

        /// <inheritdoc/>
        public override UnmanagedNoise ToUnmanaged()
        {
            var native = new IsonoiseVoronoi
            {
                angle_offset = AngleOffset,
                cell_density = CellDensity,
                hash = (uint)Hash,
                output = (uint)Output,
            };
            return new UnmanagedNoise(UnmanagedNoise.Kind.Voronoi, &native, sizeof(IsonoiseVoronoi));
        }
    }
}
