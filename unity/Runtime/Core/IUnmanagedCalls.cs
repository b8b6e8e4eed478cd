using System;

namespace Isonoise
{
    // What UnmanagedNoise and UnmanagedRecipe share. It only constrains generics, so nothing is boxed.
    unsafe interface IUnmanagedCalls
    {
        IsonoiseStatus Fill(IsonoisePoints* points, IsonoiseOptions* options, float* output, UIntPtr length);
        IsonoiseStatus Fill(IsonoiseGrid* grid, IsonoiseOptions* options, float* output, UIntPtr length);
    }
}
