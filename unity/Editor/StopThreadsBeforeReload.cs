using System;
using UnityEditor;

namespace Isonoise
{
    // The editor never unloads a plugin, so its threads would outlive the scripts that asked for them.
    [InitializeOnLoad]
    static class StopThreadsBeforeReload
    {
        static StopThreadsBeforeReload()
        {
            AssemblyReloadEvents.beforeAssemblyReload += Stop;
            EditorApplication.quitting += Stop;
        }

        static void Stop()
        {
            try
            {
                Library.Shutdown();
            }
            catch (DllNotFoundException)
            {
                // The package has no library for this editor, so there are no threads.
            }
        }
    }
}
