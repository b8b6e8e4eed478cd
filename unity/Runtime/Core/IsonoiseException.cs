using System;

namespace Isonoise
{
    /// <summary>A refused call, which has written nothing. The message says what is allowed.</summary>
    public sealed class IsonoiseException : Exception
    {
        internal unsafe IsonoiseException(IsonoiseStatus status)
            : base(Library.Text(Native.isonoise_status_message((int)status)))
        {
            Status = status;
        }

        /// <summary>Why the call was refused.</summary>
        public IsonoiseStatus Status { get; }

        /// <summary>Throws unless the status is Ok.</summary>
        public static void ThrowIfRefused(IsonoiseStatus status)
        {
            if (status != IsonoiseStatus.Ok) throw new IsonoiseException(status);
        }
    }
}
