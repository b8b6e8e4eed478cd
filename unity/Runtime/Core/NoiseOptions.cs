using System;

namespace Isonoise
{
    /// <summary>
    /// How to run a call; no option changes a bit of the result. The default is the best back end,
    /// on the calling thread.
    /// </summary>
    public readonly struct NoiseOptions
    {
        // So that the default value of the struct is one thread.
        readonly int extraThreads;

        /// <summary>Allows that many threads, the caller's included; 0 means one for each core.</summary>
        public NoiseOptions(int threads = 1, Backend backend = Backend.Auto)
        {
            if (threads < 0) throw new ArgumentOutOfRangeException(nameof(threads), "Give 0 or more.");
            extraThreads = threads - 1;
            Backend = backend;
        }

        /// <summary>One thread for each core. Small jobs still stay on the caller's.</summary>
        public static NoiseOptions AllCores => new NoiseOptions(0);

        /// <summary>The most threads to use, or 0 for one for each core.</summary>
        public int Threads => extraThreads + 1;

        /// <summary>The instruction set.</summary>
        public Backend Backend { get; }

        internal unsafe IsonoiseOptions ToNative() => new IsonoiseOptions
        {
            struct_size = (uint)sizeof(IsonoiseOptions),
            backend = (uint)Backend,
            threads = (uint)Threads,
        };
    }
}
