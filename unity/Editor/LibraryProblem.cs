using System;

namespace Isonoise
{
    static class LibraryProblem
    {
        // What to tell the user, or null if the native library works.
        public static string Find()
        {
            try
            {
                new NoiseProgram("output v = 0").Dispose();
                return null;
            }
            catch (Exception exception) when (exception is DllNotFoundException || exception is EntryPointNotFoundException)
            {
                return "isonoise's native library for this editor is missing, or did not load. Run packaging/build, "
                    + "check that it includes this platform, add its tarball in the Package Manager, and restart Unity.";
            }
        }
    }
}
