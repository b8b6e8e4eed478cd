using System;
using System.Linq;
using System.Runtime.InteropServices;
using Isonoise;

// Prints a C file that compiles only if every struct has the size and offsets that it has in C#.
static class Layout
{
    static void Main()
    {
        Console.WriteLine("#include <isonoise.h>");
        var structs = typeof(Native).Assembly.GetExportedTypes().Where(type => type.GetField("struct_size") != null).ToArray();
        Check.That(structs.Length >= 13, "every struct is found");
        foreach (var type in structs)
        {
            Console.WriteLine($"_Static_assert(sizeof({type.Name}) == {Marshal.SizeOf(type)}, \"size\");");
            foreach (var field in type.GetFields())
                Console.WriteLine($"_Static_assert(offsetof({type.Name}, {field.Name}) == {Marshal.OffsetOf(type, field.Name)}, \"offset\");");
        }
        // UnmanagedNoise holds any noise's struct, after a 4-byte tag.
        foreach (string noise in new[] { "Simple", "Gradient", "Voronoi", "Worley", "Value", "Perlin", "Simplex" })
            Console.WriteLine($"_Static_assert(sizeof(Isonoise{noise}) + 4 <= {Marshal.SizeOf<UnmanagedNoise>()}, \"room\");");
    }
}
