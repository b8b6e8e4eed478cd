using System;

namespace Isonoise
{
    /// <summary>
    /// A box of evenly spaced samples, stored with x running fastest. Along each axis, sample i lies
    /// at origin + (start + i) * step, so chunks that differ only in start join to the bit.
    /// </summary>
    public unsafe struct SampleGrid
    {
        IsonoiseGrid native;

        /// <summary>A 2D grid with start 0, origin 0 and step 1.</summary>
        public SampleGrid(int width, int height) : this(2, width, height, 1) { }

        /// <summary>A 3D grid with start 0, origin 0 and step 1.</summary>
        public SampleGrid(int width, int height, int depth) : this(3, width, height, depth) { }

        SampleGrid(uint dimensions, int width, int height, int depth)
        {
            if ((width | height | depth) < 0) throw new ArgumentException("A grid's sizes must not be negative.");
            var grid = new IsonoiseGrid { struct_size = (uint)sizeof(IsonoiseGrid), dimensions = dimensions };
            Triple.Set((int*)grid.size, width, height, depth);
            Triple.Set(grid.step, 1, 1, 1);
            native = grid;
        }

        /// <summary>The texel centres of the unit square, where a shader on a quad samples.</summary>
        public static SampleGrid TexelCentres(int width, int height) =>
            new SampleGrid(width, height).Centred(1f / Math.Max(width, 1), 1f / Math.Max(height, 1), 0);

        /// <summary>The texel centres of the unit cube.</summary>
        public static SampleGrid TexelCentres(int width, int height, int depth) =>
            new SampleGrid(width, height, depth)
                .Centred(1f / Math.Max(width, 1), 1f / Math.Max(height, 1), 1f / Math.Max(depth, 1));

        SampleGrid Centred(float x, float y, float z) => WithStep(x, y, z).WithOrigin(x / 2, y / 2, z / 2);

        /// <summary>How many samples there are in all.</summary>
        public int SampleCount
        {
            get
            {
                var grid = native;
                return checked((int)(grid.size[0] * grid.size[1] * grid.size[2]));
            }
        }

        /// <summary>A copy with this index for its first sample.</summary>
        public SampleGrid WithStart(int x, int y, int z = 0)
        {
            var copy = this;
            Triple.Set(copy.native.start, x, y, z);
            return copy;
        }

        /// <summary>A copy with this position for the sample of index 0.</summary>
        public SampleGrid WithOrigin(float x, float y, float z = 0)
        {
            var copy = this;
            Triple.Set(copy.native.origin, x, y, z);
            return copy;
        }

        /// <summary>A copy with this distance between samples, which may be negative or 0.</summary>
        public SampleGrid WithStep(float x, float y, float z = 1)
        {
            var copy = this;
            Triple.Set(copy.native.step, x, y, z);
            return copy;
        }

        /// <summary>The struct that the imports in Native take.</summary>
        public IsonoiseGrid ToNative() => native;
    }
}
