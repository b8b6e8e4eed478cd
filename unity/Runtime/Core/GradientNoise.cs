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

        /// <inheritdoc/>
        public override UnmanagedNoise ToUnmanaged()
        {
            var native = new IsonoiseGradient
            {
                scale = Scale,
                hash = (uint)Hash,
            };
            return new UnmanagedNoise(UnmanagedNoise.Kind.Gradient, &native, sizeof(IsonoiseGradient));
        }
    }
}
