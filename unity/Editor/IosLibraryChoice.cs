using System;
using System.Linq;
using UnityEditor;
using UnityEditor.Build;
using UnityEditor.Build.Reporting;

namespace Isonoise
{
    // A device's archive fails the Simulator's link, and the other way round. A .meta file cannot tell them apart.
    sealed class IosLibraryChoice : IPreprocessBuildWithReport
    {
        const string Device = "/iOS/libisonoise.a", Simulator = "/iOSSimulator/libisonoise_simulator.a";

        public int callbackOrder => 0;

        static bool IsForSimulator => PlayerSettings.iOS.sdkVersion == iOSSdkVersion.SimulatorSDK;

        public void OnPreprocessBuild(BuildReport report)
        {
            if (report.summary.platform != BuildTarget.iOS) return;
            var ours = PluginImporter.GetAllImporters().Where(plugin => Is(plugin.assetPath, Device) || Is(plugin.assetPath, Simulator)).ToArray();
            foreach (var plugin in ours) plugin.SetIncludeInBuildDelegate(IsWanted);
            if (ours.Length > 0 && !ours.Any(plugin => IsWanted(plugin.assetPath)))
            {
                throw new BuildFailedException("This isonoise package has no library for " + (IsForSimulator ? "the iOS Simulator" : "iOS devices")
                    + ". Make one that has, with packaging/build ios.");
            }
        }

        static bool IsWanted(string path) => Is(path, IsForSimulator ? Simulator : Device);

        static bool Is(string path, string library) => path.EndsWith(library, StringComparison.Ordinal);
    }
}
