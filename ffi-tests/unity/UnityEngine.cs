// Stand-ins for the parts of Unity that the package calls, with the signatures in Unity 2021.3's
// scripting reference. Arrays and textures hold real memory, so that the package can be run on them.

using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;
using Unity.Collections;

namespace Unity.Collections
{
    public enum Allocator { TempJob, Persistent }
    public enum NativeArrayOptions { UninitializedMemory, ClearMemory }
    public sealed class ReadOnlyAttribute : Attribute { }

    public unsafe struct NativeArray<T> : IDisposable where T : struct
    {
        internal IntPtr Memory;

        public NativeArray(int length, Allocator allocator, NativeArrayOptions options = NativeArrayOptions.ClearMemory)
        {
            Memory = Marshal.AllocHGlobal(length * Marshal.SizeOf<T>() + 1);
            Length = length;
        }

        public NativeArray(T[] array, Allocator allocator) : this(array.Length, allocator) => new Span<T>(array).CopyTo(View);

        Span<T> View => new Span<T>((void*)Memory, Length);
        public int Length { get; internal set; }
        public T this[int index] { get { return View[index]; } set { var view = View; view[index] = value; } }
        public T[] ToArray() => View.ToArray();
        public void CopyFrom(NativeArray<T> array) => array.View.CopyTo(View);
        public void Dispose() => Marshal.FreeHGlobal(Memory);
    }
}

namespace Unity.Collections.LowLevel.Unsafe
{
    public static unsafe class NativeArrayUnsafeUtility
    {
        public static void* GetUnsafePtr<T>(this NativeArray<T> nativeArray) where T : struct => (void*)nativeArray.Memory;
        public static void* GetUnsafeReadOnlyPtr<T>(this NativeArray<T> nativeArray) where T : struct => (void*)nativeArray.Memory;
    }

    public static class UnsafeUtility
    {
        public static int SizeOf<T>() where T : struct => Marshal.SizeOf<T>();
    }
}

namespace Unity.Jobs
{
    public interface IJob { void Execute(); }
    public struct JobHandle { internal IJob Job; public void Complete() => Job.Execute(); }
    public static class IJobExtensions { public static JobHandle Schedule<T>(this T jobData) where T : struct, IJob => new JobHandle { Job = jobData }; }
}

namespace Unity.Burst
{
    public sealed class BurstCompileAttribute : Attribute { }
    public static class BurstRuntime { public static long GetHashCode64<T>() => typeof(T).TypeHandle.Value.ToInt64(); }

    // Burst leaves out the calls of such a method.
    public sealed class BurstDiscardAttribute : Attribute { }
}

namespace Unity.Mathematics
{
    public struct float3 { public float x, y, z; }
    public struct int2 { public int x, y; }
    public struct int3 { public int x, y, z; }
    public struct int4 { public int x, y, z, w; }
    public struct uint2 { public uint x, y; }
    public struct uint3 { public uint x, y, z; }
    public struct uint4 { public uint x, y, z, w; }
    public struct half4 { public ushort x, y, z, w; }
    public struct double2 { public double x, y; }
}

namespace UnityEngine.Rendering
{
    public class RenderPipelineAsset : ScriptableObject { }
    public static class GraphicsSettings { public static RenderPipelineAsset currentRenderPipeline { get; set; } }
}

namespace UnityEngine
{
    [Flags] public enum HideFlags { None, DontSaveInEditor = 4, DontSaveInBuild = 16, DontUnloadUnusedAsset = 32, DontSave = 52 }
    public enum TextureFormat { Alpha8, RGBA32, R16, RFloat, R8 }
    public enum TextureWrapMode { Repeat, Clamp }

    public sealed class SerializeField : Attribute { }
    public sealed class HideInInspector : Attribute { }
    public sealed class ExecuteAlways : Attribute { }
    public sealed class AddComponentMenu : Attribute { public AddComponentMenu(string menuName) { } }
    public sealed class RequireComponent : Attribute { public RequireComponent(Type requiredComponent) { } }
    public sealed class MinAttribute : Attribute { public MinAttribute(float min) { } }
    public sealed class RangeAttribute : Attribute { public RangeAttribute(float min, float max) { } }
    public sealed class TooltipAttribute : Attribute { public TooltipAttribute(string tooltip) { } }

    // Unity has these names too, so the package must not use them.
    public sealed class Grid { }
    public sealed class Gradient { }

    public struct Rect { }
    public struct Vector2Int { public int x, y; }

    public struct Vector3Int
    {
        public int x, y, z;
        public Vector3Int(int x, int y, int z) { this.x = x; this.y = y; this.z = z; }
        public float magnitude => (float)Math.Sqrt(x * x + y * y + z * z);
        public static Vector3Int FloorToInt(Vector3 v) => new Vector3Int((int)Math.Floor(v.x), (int)Math.Floor(v.y), (int)Math.Floor(v.z));
        public static Vector3Int operator +(Vector3Int a, Vector3Int b) => new Vector3Int(a.x + b.x, a.y + b.y, a.z + b.z);
        public static Vector3Int operator -(Vector3Int a, Vector3Int b) => new Vector3Int(a.x - b.x, a.y - b.y, a.z - b.z);
    }

    public struct Color32
    {
        public byte r, g, b, a;
        public Color32(byte r, byte g, byte b, byte a) { this.r = r; this.g = g; this.b = b; this.a = a; }
    }

    public struct Vector2
    {
        public float x, y;
        public Vector2(float x, float y) { this.x = x; this.y = y; }
    }

    public struct Vector3
    {
        public float x, y, z;
        public Vector3(float x, float y, float z) { this.x = x; this.y = y; this.z = z; }
        public static Vector3 operator *(Vector3 a, float d) => new Vector3(a.x * d, a.y * d, a.z * d);
    }

    public struct Quaternion
    {
        public static Quaternion FromToRotation(Vector3 fromDirection, Vector3 toDirection) => new Quaternion();
        public static Quaternion operator *(Quaternion lhs, Quaternion rhs) => lhs;
    }

    public class Object
    {
        public string name { get; set; }
        public HideFlags hideFlags { get; set; }
        public Object() => StandIn.Alive.Add(this);
        public static void DestroyImmediate(Object obj) => StandIn.Alive.Remove(obj);
    }

    // Not Unity's: what the tests set and watch.
    public static class StandIn
    {
        public static readonly HashSet<Object> Alive = new HashSet<Object>();
        public static string PressedButton;
    }

    public static class Resources { public static T[] FindObjectsOfTypeAll<T>() where T : Object => StandIn.Alive.OfType<T>().ToArray(); }
    public static class Mathf { public static int NextPowerOfTwo(int value) => value <= 1 ? value : 2 * NextPowerOfTwo((value + 1) / 2); }

    public class ScriptableObject : Object { public static T CreateInstance<T>() where T : ScriptableObject => Activator.CreateInstance<T>(); }
    public class MonoBehaviour : Component { public bool enabled { get; set; } = true; public bool isActiveAndEnabled => enabled; }
    public class Renderer : Component { public Material material { get; set; } }
    public static class Time { public static float time => 70; public static float timeSinceLevelLoad => 10; }

    public class Material : Object
    {
        readonly Dictionary<string, float> floats = new Dictionary<string, float>();

        public Texture mainTexture { get; set; }
        public void SetFloat(string name, float value) => floats[name] = value;
        public float GetFloat(string name) => floats[name];
    }

    public class Component : Object
    {
        Transform own;

        public Transform transform => own ?? (own = new Transform());
        public T GetComponent<T>() => throw new NotSupportedException();
    }

    public class Transform : Component
    {
        public Vector3 position { get; set; }
        public Vector3 up { get; set; }
        public Quaternion rotation { get; set; }
    }

    public class Texture : Object
    {
        NativeArray<byte> bytes;

        public int width { get; private set; }
        public int height { get; private set; }
        public TextureWrapMode wrapMode { get; set; }

        internal void Create(int columns, int rows, int slices, TextureFormat format)
        {
            width = columns;
            height = rows;
            int size = format == TextureFormat.R8 || format == TextureFormat.Alpha8 ? 1 : format == TextureFormat.R16 ? 2 : 4;
            bytes = new NativeArray<byte>(columns * rows * slices * size, Allocator.Persistent);
        }

        internal NativeArray<T> View<T>() where T : struct =>
            new NativeArray<T> { Memory = bytes.Memory, Length = bytes.Length / Marshal.SizeOf<T>() };
    }

    public sealed class Texture2D : Texture
    {
        public Texture2D(int width, int height, TextureFormat textureFormat, bool mipChain, bool linear) =>
            Create(width, height, 1, format = textureFormat);

        public TextureFormat format { get; }
        public NativeArray<T> GetPixelData<T>(int mipLevel) where T : struct => View<T>();
        public void Apply() { }
    }

    public sealed class Texture3D : Texture
    {
        public Texture3D(int width, int height, int depth, TextureFormat textureFormat, bool mipChain) =>
            Create(width, height, this.depth = depth, format = textureFormat);

        public int depth { get; }
        public TextureFormat format { get; }
        public NativeArray<T> GetPixelData<T>(int mipLevel) where T : struct => View<T>();
        public void Apply() { }
    }

    public static class ImageConversion { public static byte[] EncodeToPNG(this Texture2D tex) => new byte[1]; }
    public static class GUILayout { public static bool Button(string text) => text == StandIn.PressedButton; }
    public static class GUILayoutUtility { public static Rect GetAspectRect(float aspect) => new Rect(); }
    public static class GUIUtility { public static void ExitGUI() { } }
}
