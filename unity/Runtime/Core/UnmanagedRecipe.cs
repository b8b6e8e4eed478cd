using System;

namespace Isonoise
{
    /// <summary>
    /// A copy of a recipe's settings that holds no reference and throws nothing, so that a Burst job can keep
    /// and call it. Get one from Recipe.ToUnmanaged. Once its program is disposed or collected, its calls
    /// return NullPointer.
    /// </summary>
    public unsafe struct UnmanagedRecipe : IUnmanagedCalls
    {
        internal SharedProgram Program;
        internal uint Seed, OutputMask;
        // Not a bool, which would keep the struct from being blittable.
        internal int Gradients;
        internal int InputCount;
        internal double OriginX, OriginY, OriginZ;
        internal fixed float Inputs[64];

        /// <summary>Sets the input with this index. False if there is none.</summary>
        public bool TrySetInput(int index, float value)
        {
            if (index < 0 || index >= InputCount) return false;
            fixed (float* inputs = Inputs) inputs[index] = value;
            return true;
        }

        /// <summary>The recipe's call for one position, as in isonoise.h. It writes every chosen output.</summary>
        public IsonoiseStatus At(uint dimensions, float* position, float* output)
        {
            fixed (float* inputs = Inputs)
            {
                var recipe = Enter(inputs);
                return Leave(&recipe, Native.isonoise_any_at(Kind, &recipe, dimensions, position, output));
            }
        }

        /// <summary>The recipe's call for points, as in isonoise.h.</summary>
        public IsonoiseStatus Fill(IsonoisePoints* points, IsonoiseOptions* options, float* output, UIntPtr length)
        {
            fixed (float* inputs = Inputs)
            {
                var recipe = Enter(inputs);
                return Leave(&recipe, Native.isonoise_any_points(Kind, &recipe, points, options, output, length));
            }
        }

        /// <summary>The recipe's call for a grid, as in isonoise.h.</summary>
        public IsonoiseStatus Fill(IsonoiseGrid* grid, IsonoiseOptions* options, float* output, UIntPtr length)
        {
            fixed (float* inputs = Inputs)
            {
                var recipe = Enter(inputs);
                return Leave(&recipe, Native.isonoise_any_grid(Kind, &recipe, grid, options, output, length));
            }
        }

        /// <summary>The recipe's bounds over a grid, as in isonoise.h.</summary>
        public IsonoiseStatus Bounds(IsonoiseGrid* grid, float* output, UIntPtr length)
        {
            fixed (float* inputs = Inputs)
            {
                var recipe = Enter(inputs);
                return Leave(&recipe, Native.isonoise_recipe_bounds(&recipe, grid, output, length));
            }
        }

        uint Kind => (uint)(Gradients != 0 ? IsonoiseKind.RecipeWithGradient : IsonoiseKind.Recipe);

        // The library refuses the null program of one that is disposed.
        internal IsonoiseRecipe Enter(float* inputs)
        {
            var recipe = new IsonoiseRecipe
            {
                struct_size = (uint)sizeof(IsonoiseRecipe),
                seed = Seed,
                output_mask = OutputMask,
                program = Program.Enter(),
                inputs = inputs,
                input_count = (UIntPtr)(uint)InputCount,
            };
            recipe.world_origin[0] = OriginX;
            recipe.world_origin[1] = OriginY;
            recipe.world_origin[2] = OriginZ;
            return recipe;
        }

        internal IsonoiseStatus Leave(IsonoiseRecipe* recipe, IsonoiseStatus status)
        {
            if (recipe->program != null) Program.Leave();
            return status;
        }
    }
}
