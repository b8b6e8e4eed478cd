using System;
using System.Reflection;

namespace Isonoise
{
    // How many floats a struct starts with. Anything else in their place would be misread in silence.
    static class FloatFields<T> where T : struct
    {
        // int.MaxValue if it holds nothing else.
        public static readonly int Leading = Count();

        static int Count()
        {
            int count = 0;
            return AreAllFloats(typeof(T), ref count) ? int.MaxValue : count;
        }

        static bool AreAllFloats(Type type, ref int count)
        {
            if (type == typeof(float)) count++;
            if (type.IsPrimitive || !type.IsValueType) return type == typeof(float);
            foreach (var field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
                if (!AreAllFloats(field.FieldType, ref count)) return false;
            return true;
        }
    }
}
