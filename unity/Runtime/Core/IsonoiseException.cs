using System;

namespace Isonoise
{
    /// <summary>A refused call, which has written nothing. The message says what is allowed.</summary>
    public class IsonoiseException : Exception
    {
        internal unsafe IsonoiseException(IsonoiseStatus status)
            : this(status, Library.Text(Native.isonoise_status_message((int)status))) { }

        internal IsonoiseException(IsonoiseStatus status, string message) : base(message)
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
