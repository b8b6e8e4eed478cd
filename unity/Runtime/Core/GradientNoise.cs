using System;

namespace Isonoise
{
    /// <summary>Shader Graph's Gradient Noise node: 2D Perlin noise around 0.5.</summary>
    [Serializable]
    public sealed unsafe class GradientNoise : Noise
    {
        /// <summary>The node's Scale.</summary>
        public float Scale = 10;

        /// <summary>Deterministic, or LegacyMod for graphs from Unity 2021.3 or earlier.</summary>
        public Hash Hash;

        internal override IsonoiseKind Write(void* settings, int room, bool withGradient)
        {
            var native = (IsonoiseGradient*)settings;
            native->struct_size = (uint)sizeof(IsonoiseGradient);
            native->scale = Scale;
            native->hash = (uint)Hash;
            return IsonoiseKind.Gradient;
        }
    }
}
