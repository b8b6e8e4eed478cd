namespace Isonoise
{
    // Fills the three-element arrays of the native structs.
    static unsafe class Triple
    {
        public static void Set(float* to, float x, float y, float z)
        {
            to[0] = x;
            to[1] = y;
            to[2] = z;
        }

        public static void Set(int* to, int x, int y, int z)
        {
            to[0] = x;
            to[1] = y;
            to[2] = z;
        }

        public static void Set(uint* to, uint x, uint y, uint z) => Set((int*)to, (int)x, (int)y, (int)z);
    }
}
