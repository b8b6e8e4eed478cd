using UnityEngine;

namespace Isonoise.Samples
{
    /// <summary>Put this on a quad: its main texture becomes Worley noise that moves over time.</summary>
    [RequireComponent(typeof(WorleyTextureGenerator))]
    public sealed class EvolvingTexture : MonoBehaviour
    {
        /// <summary>Evolution in a second.</summary>
        public Vector3 speed = new Vector3(0.3f, 0.3f, 0);

        void Update()
        {
            var generator = GetComponent<WorleyTextureGenerator>();
            generator.evolution = speed * Time.time;
            GetComponent<Renderer>().material.mainTexture = generator.Generate();
        }
    }
}
