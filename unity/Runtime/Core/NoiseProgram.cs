using System;
using System.Collections.Generic;
using System.Text;
using System.Threading;

namespace Isonoise
{
    /// <summary>A number that each call of a recipe may set.</summary>
    public readonly struct RecipeInput
    {
        internal RecipeInput(string name, float defaultValue)
        {
            Name = name;
            Default = defaultValue;
        }

        /// <summary>As the text spells it.</summary>
        public string Name { get; }

        /// <summary>What it is until it is set.</summary>
        public float Default { get; }
    }

    /// <summary>
    /// A recipe's text, checked and compiled. Any number of threads and jobs may use it, through a Recipe.
    /// It may be disposed at any time: calls under way finish, and later ones are refused.
    /// </summary>
    public sealed unsafe class NoiseProgram : IDisposable
    {
        internal readonly SharedProgram Shared;
        readonly RecipeInput[] inputs;
        int isOwned;

        /// <summary>Compiles the text, or throws a RecipeException that says where it is wrong.</summary>
        public NoiseProgram(string text) : this(Encoding.UTF8.GetBytes(text ?? throw new ArgumentNullException(nameof(text)))) { }

        /// <summary>The same for a file's bytes, in UTF-8 or in UTF-16 with its mark.</summary>
        public NoiseProgram(byte[] text)
        {
            if (text == null) throw new ArgumentNullException(nameof(text));
            IsonoiseProgram* program = null;
            byte* message = stackalloc byte[RecipeException.MessageBytes];
            fixed (byte* first = text)
            {
                var status = Native.isonoise_program_new(first, Library.Size(text.Length), &program, message, Library.Size(RecipeException.MessageBytes));
                RecipeException.ThrowIfRefused(status, message);
            }
            Shared = SharedProgram.Own(program);
            isOwned = 1;

            inputs = new RecipeInput[(int)Native.isonoise_program_input_count(program)];
            for (int index = 0; index < inputs.Length; index++)
            {
                string name = Library.Text(Native.isonoise_program_input_name(program, Library.Size(index)));
                inputs[index] = new RecipeInput(name, Native.isonoise_program_input_default(program, Library.Size(index)));
            }
            var outputs = new string[(int)Native.isonoise_program_output_count(program)];
            for (int index = 0; index < outputs.Length; index++)
                outputs[index] = Library.Text(Native.isonoise_program_output_name(program, Library.Size(index)));
            Inputs = Array.AsReadOnly(inputs);
            Outputs = Array.AsReadOnly(outputs);
        }

        /// <summary>Frees the native program, if Dispose has not.</summary>
        ~NoiseProgram() => Release();

        /// <summary>In the order written.</summary>
        public IReadOnlyList<RecipeInput> Inputs { get; }

        /// <summary>The outputs' names, in the order in which a sample holds them. There are 1 to 16.</summary>
        public IReadOnlyList<string> Outputs { get; }

        /// <summary>Whether Dispose has been called.</summary>
        public bool IsDisposed => Volatile.Read(ref isOwned) == 0;

        /// <summary>Where the input with this name is among the inputs, or -1.</summary>
        public int IndexOf(string input)
        {
            for (int index = 0; index < inputs.Length; index++)
                if (inputs[index].Name == input) return index;
            return -1;
        }

        /// <summary>Frees the native program, once no call is using it.</summary>
        public void Dispose()
        {
            Release();
            GC.SuppressFinalize(this);
        }

        void Release()
        {
            if (Interlocked.Exchange(ref isOwned, 0) == 1) Shared.Disown();
        }
    }
}
