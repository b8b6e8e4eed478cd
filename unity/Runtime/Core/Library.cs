using System;
using System.Text;

namespace Isonoise
{
    /// <summary>Calls about the native library itself.</summary>
    public static unsafe class Library
    {
        internal const string Missing = "This isonoise package has no native library for "
#if UNITY_IOS
            + "iOS. Make one that has, with packaging/build ios.";
#elif UNITY_WEBGL
            + "the Web. Make one that has, with packaging/build web.";
#else
            + "this platform.";
#endif

        /// <summary>Its version, such as "0.1.0".</summary>
        public static string Version => Text(Native.isonoise_version());

        /// <summary>The back end that Auto stands for on this CPU.</summary>
        public static Backend BestBackend => (Backend)Native.isonoise_backend_best();

        /// <summary>Whether this CPU can run the back end.</summary>
        public static bool IsAvailable(Backend backend) => Native.isonoise_backend_available((uint)backend) != 0;

        /// <summary>Joins the library's threads. A later call starts them again if it needs them.</summary>
        public static void Shutdown() => Native.isonoise_shutdown();

        internal static string Text(byte* text)
        {
            int length = 0;
            while (text[length] != 0) length++;
            return Encoding.UTF8.GetString(text, length);
        }

        internal static UIntPtr Size(int count) => (UIntPtr)(uint)count;
    }
}
