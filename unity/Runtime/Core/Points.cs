using System;
using System.Runtime.InteropServices;

namespace Isonoise
{
    /// <summary>A batch of 2D or 3D positions, read in place.</summary>
    public readonly ref struct Points
    {
        // In 2D, Z is empty.
        internal readonly ReadOnlySpan<float> X, Y, Z;
        // In floats.
        internal readonly int Stride;

        /// <summary>How many positions there are.</summary>
        public readonly int Count;

        Points(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z, int stride, int count)
        {
            X = x;
            Y = y;
            Z = z;
            Stride = stride;
            Count = count;
        }

        /// <summary>2D positions from an array for each axis: the fastest layout.</summary>
        public static Points Separate(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
        {
            if (x.Length != y.Length) throw new IsonoiseException(IsonoiseStatus.InputLength);
            return new Points(x, y, default(ReadOnlySpan<float>), 1, x.Length);
        }

        /// <summary>3D positions from an array for each axis.</summary>
        public static Points Separate(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z)
        {
            if (x.Length != y.Length || x.Length != z.Length) throw new IsonoiseException(IsonoiseStatus.InputLength);
            return new Points(x, y, z, 1, x.Length);
        }

        /// <summary>Positions from structs of two floats (2D), or of three or four (3D).</summary>
        public static Points Interleaved<T>(ReadOnlySpan<T> vectors) where T : struct
        {
            int floats = Vector<T>.Floats;
            if (floats < 2 || floats > 4)
                throw new ArgumentException(typeof(T) + " is not 2, 3 or 4 floats: use Points.Strided.", nameof(vectors));
            return Strided(MemoryMarshal.Cast<T, float>(vectors), floats, 0, 1, floats > 2 ? 2 : (int?)null);
        }

        /// <summary>Positions from an array such as a Vector3[].</summary>
        public static Points Interleaved<T>(T[] vectors) where T : struct =>
            Interleaved(new ReadOnlySpan<T>(vectors ?? throw new ArgumentNullException(nameof(vectors))));

        /// <summary>Positions from records of stride floats, such as vertices, with each axis at its offset.</summary>
        public static Points Strided(ReadOnlySpan<float> records, int stride, int x, int y, int? z = null)
        {
            int third = z ?? 0;
            if ((x | y | third) < 0 || Math.Max(x, Math.Max(y, third)) >= stride)
                throw new IsonoiseException(IsonoiseStatus.BadStride);
            if (records.Length % stride != 0) throw new IsonoiseException(IsonoiseStatus.InputLength);
            if (records.Length == 0) return new Points(records, records, records, stride, 0);
            var zs = z.HasValue ? records.Slice(third) : default(ReadOnlySpan<float>);
            return new Points(records.Slice(x), records.Slice(y), zs, stride, records.Length / stride);
        }

        /// <summary>The x and z of 3D positions as 2D ones: the ground of a world whose y is up.</summary>
        public Points XZ()
        {
            if (Count > 0 && Z.Length == 0) throw new InvalidOperationException("These points have no z.");
            return new Points(X, Z, default(ReadOnlySpan<float>), Stride, Count);
        }

        static class Vector<T> where T : struct
        {
            // 0 if it holds anything else.
            public static readonly int Floats = FloatFields<T>.Leading == int.MaxValue ? Marshal.SizeOf<T>() / sizeof(float) : 0;
        }
    }
}
