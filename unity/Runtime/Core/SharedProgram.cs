using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Threading;

namespace Isonoise
{
    // A native program that jobs may copy freely, and that its owner may dispose at any moment. A job cannot
    // hold a SafeHandle, so the count of uses lies in unmanaged memory, which is reused and never freed.
    unsafe struct SharedProgram
    {
        struct Cell
        {
            // How many programs the cell has held, over how many uses this one has. The owner's is one.
            public long State;
            public IntPtr Program;
        }

        const long NextGeneration = 1L << 32;

        // Not a pointer, which Unity's job system would refuse.
        long address;
        long generation;

        Cell* Shared => (Cell*)address;

        public static SharedProgram Own(IsonoiseProgram* program)
        {
            var cell = (Cell*)Cells.Take();
            cell->Program = (IntPtr)program;
            return new SharedProgram { address = (long)cell, generation = Interlocked.Increment(ref cell->State) - 1 };
        }

        // Only the owner calls this, and once. Calls that are under way go on.
        public void Disown()
        {
            FreeIfUnused(Interlocked.Add(ref Shared->State, NextGeneration - 1));
            Cells.GiveBack((IntPtr)Shared);
        }

        // Null once it is disposed. Otherwise, call Leave afterwards.
        public IsonoiseProgram* Enter()
        {
            if (address == 0) return null;
            while (true)
            {
                long state = Interlocked.Read(ref Shared->State);
                if ((state & -NextGeneration) != generation) return null;
                if (Interlocked.CompareExchange(ref Shared->State, state + 1, state) == state) return (IsonoiseProgram*)Shared->Program;
            }
        }

        public void Leave() => FreeIfUnused(Interlocked.Decrement(ref Shared->State));

        void FreeIfUnused(long state)
        {
            if ((state & (NextGeneration - 1)) != 0) return;
            var program = (IsonoiseProgram*)Shared->Program;
            Shared->Program = IntPtr.Zero;
            Native.isonoise_program_free(program);
        }

        static class Cells
        {
            static readonly Queue<IntPtr> Disowned = new Queue<IntPtr>();

            public static IntPtr Take()
            {
                lock (Disowned)
                {
                    if (Disowned.Count > 0 && ((Cell*)Disowned.Peek())->Program == IntPtr.Zero) return Disowned.Dequeue();
                }
                var cell = Marshal.AllocHGlobal(sizeof(Cell));
                *(Cell*)cell = default(Cell);
                return cell;
            }

            public static void GiveBack(IntPtr cell)
            {
                lock (Disowned) Disowned.Enqueue(cell);
            }
        }
    }
}
