using System.Runtime.CompilerServices;

namespace Isonoise
{
    // The origin ends a native struct, and is left out while it is 0: the rest fits a small buffer.
    static unsafe class WorldOrigin
    {
        // Writes it, and the struct's size. False if that would be more than the room.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Append(void* settings, int room, double* origin, double x, double y, double z)
        {
            uint size = (uint)((byte*)origin - (byte*)settings);
            if (x != 0 || y != 0 || z != 0)
            {
                size += 3 * sizeof(double);
                if (size > room) return false;
                origin[0] = x;
                origin[1] = y;
                origin[2] = z;
            }
            *(uint*)settings = size;
            return true;
        }
    }
}
