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

        internal override UnmanagedNoise ToUnmanaged(bool withGradient)
        {
            var native = new IsonoiseSimple
            {
                scale = Scale,
                hash = (uint)Hash,
            };
            var kind = withGradient ? UnmanagedNoise.Kind.SimpleWithGradient : UnmanagedNoise.Kind.Simple;
            return new UnmanagedNoise(kind, &native, sizeof(IsonoiseSimple));
        }
    }
}
