/** The language's words, for highlighting and completion. */

/** The build fills it in from the compiler. */
declare const VOCABULARY: string;

const ABOUT: Record<string, string> = {
  perlin: "-1 to 1; can tile",
  simplex: "-1 to 1",
  worley: "distances to cells' points",
  value: "0 to 1 a layer",
  simple: "Shader Graph's Simple Noise",
  gradient: "Shader Graph's Gradient Noise",
  voronoi: "Shader Graph's Voronoi",
};

export const plain = (word: string) => word.replaceAll("_", "").toLowerCase();

/** Each function's operands. */
export const FUNCTIONS = new Map(
  Array.from(VOCABULARY.matchAll(/^(\w+)\((.*)\)$/gm), ([, name = "", operands = ""]) => [name, operands]),
);

function settingOf(entry: string): [string, string[]] {
  const [name = "", words] = entry.split("=");
  return [name, words?.split("|") ?? []];
}

/** Each noise's settings, with the words that each takes. */
export const NOISES = new Map(
  Array.from(VOCABULARY.matchAll(/^(\w+): (.*)$/gm), ([, noise = "", entries = ""]) => [
    noise,
    { about: ABOUT[noise] ?? "", settings: new Map(entries.split(" ").map(settingOf)) },
  ]),
);
