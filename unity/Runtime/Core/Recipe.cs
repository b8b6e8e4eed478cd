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

        /// <summary>A bit for each output to compute and to write, from the lowest. 0 is all of them.</summary>
        public uint OutputMask;

        readonly float[] inputs;

        /// <summary>With the program's default inputs.</summary>
        public Recipe(NoiseProgram program)
        {
            Program = program ?? throw new ArgumentNullException(nameof(program));
            inputs = program.Inputs.Select(input => input.Default).ToArray();
        }

        /// <summary>The compiled text.</summary>
        public NoiseProgram Program { get; }

        /// <summary>How many outputs a sample has: those that the mask chooses.</summary>
        public int OutputCount => OutputsOf(OutputMask);

        /// <summary>Sets the mask to these outputs. A sample holds them in the recipe's order.</summary>
        public void Choose(params string[] outputs)
        {
            uint mask = 0;
            foreach (string name in outputs ?? throw new ArgumentNullException(nameof(outputs)))
            {
                int index = Program.Outputs.ToList().IndexOf(name);
                if (index < 0) throw new ArgumentException("The recipe has no output " + name + ". It has: " + string.Join(", ", Program.Outputs), nameof(outputs));
                mask |= 1u << index;
            }
            OutputMask = mask;
        }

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
                OutputMask = OutputMask,
                InputCount = inputs.Length,
                OriginX = WorldOriginX,
                OriginY = WorldOriginY,
                OriginZ = WorldOriginZ,
            };
            for (int index = 0; index < inputs.Length; index++) copy.Inputs[index] = inputs[index];
            return copy;
        }

        /// <summary>The same, whose calls write each output's derivatives after it.</summary>
        public UnmanagedRecipe ToUnmanagedWithGradient()
        {
            var copy = ToUnmanaged();
            copy.Gradients = 1;
            return copy;
        }

        /// <summary>The first output at a 2D position.</summary>
        public float At(float x, float y) => First(2, x, y, 0);

        /// <summary>The first output at a 3D position.</summary>
        public float At(float x, float y, float z) => First(3, x, y, z);

        /// <summary>Writes every output at a 2D position.</summary>
        public void At(float x, float y, Span<float> outputs) => AllAt(ToUnmanaged(), 2, x, y, 0, outputs);

        /// <summary>Writes every output at a 3D position.</summary>
        public void At(float x, float y, float z, Span<float> outputs) => AllAt(ToUnmanaged(), 3, x, y, z, outputs);

        /// <summary>Writes 3 floats for each output at a 2D position: its value, and its derivative along each axis.</summary>
        public void AtWithGradient(float x, float y, Span<float> outputs) => AllAt(ToUnmanagedWithGradient(), 2, x, y, 0, outputs);

        /// <summary>Writes 4 floats for each output at a 3D position.</summary>
        public void AtWithGradient(float x, float y, float z, Span<float> outputs) => AllAt(ToUnmanagedWithGradient(), 3, x, y, z, outputs);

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

        /// <summary>Writes each output and its derivatives at each point.</summary>
        public void FillWithGradient(Points points, Span<float> output, NoiseOptions options = default(NoiseOptions))
        {
            Noise.Run(ToUnmanagedWithGradient(), points, output, options);
            GC.KeepAlive(Program);
        }

        /// <summary>Writes each output and its derivatives at each sample of the grid.</summary>
        public void FillWithGradient(SampleGrid grid, Span<float> output, NoiseOptions options = default(NoiseOptions))
        {
            Noise.Run(ToUnmanagedWithGradient(), grid, output, options);
            GC.KeepAlive(Program);
        }

        /// <summary>
        /// Writes a low and a high for each output, which hold every sample of the grid. That takes a small part of
        /// the time that filling it does. Where a NaN cannot be ruled out, they are infinite.
        /// </summary>
        public void Bounds(SampleGrid grid, Span<float> output)
        {
            var native = grid.ToNative();
            fixed (float* first = &MemoryMarshal.GetReference(output))
                IsonoiseException.ThrowIfRefused(ToUnmanaged().Bounds(&native, first, Library.Size(output.Length)));
            GC.KeepAlive(Program);
        }

        /// <summary>Throws a RecipeException that points into the text, if a noise would refuse these inputs.</summary>
        public void Check(int dimensions) => Check(dimensions, false);

        /// <summary>The same for the calls with a gradient. It names the noise that has no slope.</summary>
        public void CheckWithGradient(int dimensions) => Check(dimensions, true);

        /// <summary>The recipe as a shader's function of that name, with this seed and origin fixed.</summary>
        public RecipeShader ToShader(ShaderLanguage language, string name, int dimensions = 2) => ToShader(language, name, dimensions, false);

        /// <summary>The same, and if seedInput is true, with the seed as its last parameter.</summary>
        public RecipeShader ToShader(ShaderLanguage language, string name, int dimensions, bool seedInput)
        {
            var shader = new RecipeShader(ToUnmanaged(), language, name, dimensions, seedInput);
            GC.KeepAlive(Program);
            return shader;
        }

        void Check(int dimensions, bool withGradient)
        {
            var copy = ToUnmanaged();
            byte* message = stackalloc byte[RecipeException.MessageBytes];
            var room = Library.Size(RecipeException.MessageBytes);
            var recipe = copy.Enter(copy.Inputs);
            var status = withGradient
                ? Native.isonoise_recipe_check_with_gradient(&recipe, (uint)dimensions, message, room)
                : Native.isonoise_recipe_check(&recipe, (uint)dimensions, message, room);
            GC.KeepAlive(Program);
            RecipeException.ThrowIfRefused(copy.Leave(&recipe, status), message);
        }

        float First(uint dimensions, float x, float y, float z)
        {
            float* outputs = stackalloc float[16];
            AllAt(ToUnmanaged(), dimensions, x, y, z, new Span<float>(outputs, 16));
            return outputs[0];
        }

        void AllAt(UnmanagedRecipe copy, uint dimensions, float x, float y, float z, Span<float> outputs)
        {
            int floats = OutputsOf(copy.OutputMask) * (copy.Gradients != 0 ? 1 + (int)dimensions : 1);
            if (outputs.Length < floats) throw new IsonoiseException(IsonoiseStatus.OutputTooShort);
            float* position = stackalloc float[3];
            Triple.Set(position, x, y, z);
            fixed (float* first = &MemoryMarshal.GetReference(outputs)) IsonoiseException.ThrowIfRefused(copy.At(dimensions, position, first));
            GC.KeepAlive(Program);
        }

        int OutputsOf(uint mask)
        {
            int count = 0;
            for (int index = 0; index < Program.Outputs.Count; index++) count += mask == 0 ? 1 : (int)(mask >> index & 1);
            return count;
        }
    }
}
