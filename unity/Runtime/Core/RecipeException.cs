using System.Globalization;
using System.Text.RegularExpressions;

namespace Isonoise
{
    /// <summary>What is wrong with a recipe's text, or with an input that it gives to a noise, and where.</summary>
    public sealed class RecipeException : IsonoiseException
    {
        internal const int MessageBytes = 512;

        RecipeException(IsonoiseStatus status, Match parts) : base(status, parts.Value)
        {
            Line = int.Parse(parts.Groups[1].Value, CultureInfo.InvariantCulture);
            Column = int.Parse(parts.Groups[2].Value, CultureInfo.InvariantCulture);
            Cause = parts.Groups[3].Value;
        }

        /// <summary>The line, from 1.</summary>
        public int Line { get; }

        /// <summary>The column, in characters from 1.</summary>
        public int Column { get; }

        /// <summary>What is wrong, and what is allowed.</summary>
        public string Cause { get; }

        internal static unsafe void ThrowIfRefused(IsonoiseStatus status, byte* message)
        {
            if (status == IsonoiseStatus.Ok) return;
            var parts = Regex.Match(Library.Text(message), @"^line (\d+), column (\d+): (.*)");
            throw parts.Success ? new RecipeException(status, parts) : new IsonoiseException(status);
        }
    }
}
