using System;

namespace Isonoise
{
    /// <summary>Shader Graph's Simple Noise node: three layers of 2D value noise, from 0 to 0.875.</summary>
    [Serializable]
    public sealed unsafe class SimpleNoise : DifferentiableNoise
    {
        /// <summary>The node's Scale.</summary>
        public float Scale = 500;

        /// <summary>Deterministic, or LegacySine for graphs from Unity 2021.3 or earlier.</summary>
        public Hash Hash;

        internal override IsonoiseKind Write(void* settings, int room, bool withGradient)
        {
            var native = (IsonoiseSimple*)settings;
            native->struct_size = (uint)sizeof(IsonoiseSimple);
            native->scale = Scale;
            native->hash = (uint)Hash;
            return withGradient ? IsonoiseKind.SimpleWithGradient : IsonoiseKind.Simple;
        }
    }
}
