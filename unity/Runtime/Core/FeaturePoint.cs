namespace Isonoise
{
    /// <summary>The feature point of Worley's first layer that is nearest to a position. In 2D each z is 0.</summary>
    public readonly struct FeaturePoint
    {
        /// <summary>The cell that holds it, not wrapped by the period.</summary>
        public readonly int CellX, CellY, CellZ;

        /// <summary>Where it lies, in the units of the position asked about.</summary>
        public readonly float X, Y, Z;

        /// <summary>How far away it is, in cells.</summary>
        public readonly float Distance;

        /// <summary>Its cell value, from 0 to 1.</summary>
        public readonly float Value;

        internal unsafe FeaturePoint(IsonoiseFeaturePoint native)
        {
            CellX = native.cell[0];
            CellY = native.cell[1];
            CellZ = native.cell[2];
            X = native.position[0];
            Y = native.position[1];
            Z = native.position[2];
            Distance = native.distance;
            Value = native.value;
        }
    }
}
