using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Isonoise.Engine")]
