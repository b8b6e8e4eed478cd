using System;
using System.Linq;
using System.Runtime.InteropServices;

namespace Isonoise
{
    /// <summary>
    /// A program with its inputs, seed and origin: a noise like the others, whose samples hold each output
    /// side by side. Its calls make no garbage, and may come from any thread.
    /// </summary>
    public sealed unsafe class Recipe
    {
        /// <summary>Changes the seed of every noise that has one. 0 leaves them as written.</summary>
        public uint Seed;

        /// <summary>A floating origin: the recipe at a position is that of this world position plus it.</summary>
        public double WorldOriginX, WorldOriginY, WorldOriginZ;

        readonly float[] inputs;

        /// <summary>With the program's default inputs.</summary>
        public Recipe(NoiseProgram program)
        {
            Program = program ?? throw new ArgumentNullException(nameof(program));
            inputs = program.Inputs.Select(input => input.Default).ToArray();
        }

        /// <summary>The compiled text.</summary>
        public NoiseProgram Program { get; }

        /// <summary>The input with this index.</summary>
        public ref float this[int index] => ref inputs[index];

        /// <summary>The input with this name.</summary>
        public ref float this[string name]
        {
            get
            {
                int index = Program.IndexOf(name);
                if (index < 0) throw new ArgumentException("The recipe has no input " + name + ". It has: " + InputNames, nameof(name));
                return ref inputs[index];
            }
        }

        string InputNames => inputs.Length == 0 ? "none" : string.Join(", ", Program.Inputs.Select(input => input.Name));

        /// <summary>A copy of the settings for a Burst job. Keep the program while the job needs it.</summary>
        public UnmanagedRecipe ToUnmanaged()
        {
            if (Program.IsDisposed) throw new ObjectDisposedException(nameof(NoiseProgram));
            var copy = new UnmanagedRecipe
            {
                Program = Program.Shared,
                Seed = Seed,
                InputCount = inputs.Length,
                OriginX = WorldOriginX,
                OriginY = WorldOriginY,
                OriginZ = WorldOriginZ,
            };
            for (int index = 0; index < inputs.Length; index++) copy.Inputs[index] = inputs[index];
            return copy;
        }

        /// <summary>The first output at a 2D position.</summary>
        public float At(float x, float y) => At(2, x, y, 0, null, 0);

        /// <summary>The first output at a 3D position.</summary>
        public float At(float x, float y, float z) => At(3, x, y, z, null, 0);

        /// <summary>Writes every output at a 2D position.</summary>
        public void At(float x, float y, Span<float> outputs) => AllAt(2, x, y, 0, outputs);

        /// <summary>Writes every output at a 3D position.</summary>
        public void At(float x, float y, float z, Span<float> outputs) => AllAt(3, x, y, z, outputs);

        /// <summary>Writes the outputs at each point to the start of the output.</summary>
        public void Fill(Points points, Span<float> output, NoiseOptions options = default(NoiseOptions))
        {
            Noise.Run(ToUnmanaged(), points, output, options);
            GC.KeepAlive(Program);
        }

        /// <summary>Writes the outputs at each sample of the grid to the start of the output.</summary>
        public void Fill(SampleGrid grid, Span<float> output, NoiseOptions options = default(NoiseOptions))
        {
            Noise.Run(ToUnmanaged(), grid, output, options);
            GC.KeepAlive(Program);
        }

        /// <summary>Throws a RecipeException that points into the text, if a noise would refuse these inputs.</summary>
        public void Check(int dimensions)
        {
            var copy = ToUnmanaged();
            byte* message = stackalloc byte[RecipeException.MessageBytes];
            var recipe = copy.Enter(copy.Inputs);
            var status = Native.isonoise_recipe_check(&recipe, (uint)dimensions, message, Library.Size(RecipeException.MessageBytes));
            GC.KeepAlive(Program);
            RecipeException.ThrowIfRefused(copy.Leave(&recipe, status), message);
        }

        /// <summary>The recipe as a shader's function of that name, with this seed and origin fixed.</summary>
        public RecipeShader ToShader(ShaderLanguage language, string name, int dimensions = 2)
        {
            var shader = new RecipeShader(ToUnmanaged(), language, name, dimensions);
            GC.KeepAlive(Program);
            return shader;
        }

        void AllAt(uint dimensions, float x, float y, float z, Span<float> outputs)
        {
            if (outputs.Length < Program.Outputs.Count) throw new IsonoiseException(IsonoiseStatus.OutputTooShort);
            fixed (float* first = &MemoryMarshal.GetReference(outputs)) At(dimensions, x, y, z, first, Program.Outputs.Count);
        }

        float At(uint dimensions, float x, float y, float z, float* outputs, int count)
        {
            // The sample takes the position's place.
            float* sample = stackalloc float[4];
            Triple.Set(sample, x, y, z);
            IsonoiseException.ThrowIfRefused(ToUnmanaged().At(dimensions, sample, sample));
            GC.KeepAlive(Program);
            for (int index = 0; index < count; index++) outputs[index] = sample[index];
            return sample[0];
        }
    }
}
