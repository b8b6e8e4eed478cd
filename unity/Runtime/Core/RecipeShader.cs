using System;
using System.Collections.Generic;
using System.Text;

namespace Isonoise
{
    /// <summary>A self-contained file with one function, which takes the position and then each input of a recipe.</summary>
    public sealed unsafe class RecipeShader
    {
        internal RecipeShader(UnmanagedRecipe settings, ShaderLanguage language, string name, int dimensions, bool seedInput)
        {
            IsonoiseShader* shader = null;
            fixed (byte* text = Encoding.UTF8.GetBytes(name + "\0"))
            {
                var options = new IsonoiseShaderOptions
                {
                    struct_size = (uint)sizeof(IsonoiseShaderOptions),
                    language = (uint)language,
                    dimensions = (uint)dimensions,
                    name = text,
                    seed_input = seedInput ? 1u : 0u,
                };
                var recipe = settings.Enter(settings.Inputs);
                IsonoiseException.ThrowIfRefused(settings.Leave(&recipe, Native.isonoise_shader_new(&recipe, &options, &shader)));
            }
            try
            {
                Code = Library.Text(Native.isonoise_shader_code(shader));
                Function = Library.Text(Native.isonoise_shader_function(shader));
                Warnings = Library.Text(Native.isonoise_shader_warnings(shader)).Split(new[] { '\n' }, StringSplitOptions.RemoveEmptyEntries);
            }
            finally
            {
                Native.isonoise_shader_free(shader);
            }
        }

        /// <summary>The file's text.</summary>
        public string Code { get; }

        /// <summary>The name that the function got.</summary>
        public string Function { get; }

        /// <summary>A line for each place where a GPU will not match the CPU.</summary>
        public IReadOnlyList<string> Warnings { get; }
    }
}
