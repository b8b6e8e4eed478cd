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

        internal override IsonoiseKind Write(void* settings, int room, bool withGradient)
        {
            var native = (IsonoiseVoronoi*)settings;
            native->struct_size = (uint)sizeof(IsonoiseVoronoi);
            native->angle_offset = AngleOffset;
            native->cell_density = CellDensity;
            native->hash = (uint)Hash;
            native->output = (uint)Output;
            return IsonoiseKind.Voronoi;
        }
    }
}
