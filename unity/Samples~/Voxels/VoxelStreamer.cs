using System;
using System.Collections.Generic;
using System.Linq;
using Unity.Collections;
using Unity.Jobs;
using UnityEngine;

namespace Isonoise.Samples
{
    /// <summary>
    /// Keeps the chunks of a voxel world loaded around its object, nearest first. It asks for each chunk's bounds
    /// first, so that open sky and solid rock are never filled or kept.
    /// </summary>
    public sealed class VoxelStreamer : MonoBehaviour
    {
        /// <summary>A chunk's side, in voxels. It has one more sample, which its neighbour shares.</summary>
        public const int Side = 16;

        /// <summary>A recipe whose first output crosses 0 at the surface.</summary>
        public RecipeAsset world;

        /// <summary>In chunks.</summary>
        [Range(1, 16)] public int radius = 4;

        /// <summary>How many jobs may be under way at once.</summary>
        [Range(1, 64)] public int jobs = 16;

        /// <summary>A chunk may hold a surface, and its samples are ready to mesh. They last until it is unloaded.</summary>
        public event Action<Vector3Int, NativeArray<float>> Loaded;

        /// <summary>Such a chunk has been left behind.</summary>
        public event Action<Vector3Int> Unloaded;

        readonly HashSet<Vector3Int> asked = new HashSet<Vector3Int>();
        readonly Dictionary<Vector3Int, NativeArray<float>> chunks = new Dictionary<Vector3Int, NativeArray<float>>();
        readonly List<(Vector3Int chunk, JobHandle handle)> running = new List<(Vector3Int, JobHandle)>();
        readonly Queue<Vector3Int> waiting = new Queue<Vector3Int>();
        readonly float[] bounds = new float[2];
        Vector3Int? centre;
        Recipe recipe;

        // With the Burst package, add [BurstCompile].
        struct Fill : IJob
        {
            public UnmanagedRecipe Recipe;
            public SampleGrid Grid;
            public NativeArray<float> Samples;

            // Asking for the bounds has shown that these settings are taken.
            public void Execute() => Recipe.TryFill(Grid, Samples);
        }

        void Update()
        {
            if (recipe?.Program != world.Program)
            {
                OnDisable();
                recipe = world.NewRecipe();
                recipe.OutputMask = 1;
            }
            FinishJobs();
            var here = Vector3Int.FloorToInt(transform.position * (1f / Side));
            if (!here.Equals(centre)) MoveTo(here);
            while (running.Count < jobs && waiting.Count > 0) Ask(waiting.Dequeue());
        }

        void OnDisable()
        {
            FinishJobs();
            foreach (var chunk in asked.ToList()) Unload(chunk);
            centre = null;
        }

        void FinishJobs()
        {
            foreach (var job in running) job.handle.Complete();
            foreach (var job in running) Loaded?.Invoke(job.chunk, chunks[job.chunk]);
            running.Clear();
        }

        void MoveTo(Vector3Int here)
        {
            centre = here;
            // One chunk of slack keeps a walk along a border from loading the same ones again.
            foreach (var far in asked.Where(chunk => (chunk - here).magnitude > radius + 1).ToList()) Unload(far);
            var steps = Enumerable.Range(-radius, 2 * radius + 1);
            var near = from x in steps from y in steps from z in steps let step = new Vector3Int(x, y, z)
                       where step.magnitude <= radius && !asked.Contains(here + step) orderby step.magnitude select here + step;
            waiting.Clear();
            foreach (var chunk in near) waiting.Enqueue(chunk);
        }

        void Ask(Vector3Int chunk)
        {
            asked.Add(chunk);
            var grid = new SampleGrid(Side + 1, Side + 1, Side + 1).WithStart(chunk.x * Side, chunk.y * Side, chunk.z * Side);
            recipe.Bounds(grid, bounds);
            if (bounds[0] > 0 || bounds[1] < 0) return;
            chunks[chunk] = new NativeArray<float>(grid.SampleCount, Allocator.Persistent, NativeArrayOptions.UninitializedMemory);
            running.Add((chunk, new Fill { Recipe = recipe.ToUnmanaged(), Grid = grid, Samples = chunks[chunk] }.Schedule()));
        }

        void Unload(Vector3Int chunk)
        {
            asked.Remove(chunk);
            if (!chunks.TryGetValue(chunk, out var samples)) return;
            Unloaded?.Invoke(chunk);
            chunks.Remove(chunk);
            samples.Dispose();
        }
    }
}
