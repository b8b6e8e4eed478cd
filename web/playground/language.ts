/** Highlighting and completion. */

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { FUNCTIONS, NOISES, plain } from "./vocabulary.js";

const CHOICES = new Set(
  [...NOISES.values()].flatMap((noise) => [...noise.settings.values()].flat().map(plain)),
);

const tokens = StreamLanguage.define<{ afterColon: boolean }>({
  startState: () => ({ afterColon: false }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^(#|\/\/).*/)) return "comment";
    const { afterColon } = state;
    state.afterColon = stream.peek() === ":";
    if (stream.match(/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?f?/i)) return "number";
    if (!stream.match(/^\w+/)) return /[-+*/=<>!&|^%]/.test(stream.next() ?? "") ? "operator" : null;
    const word = plain(stream.current());
    if (stream.match(/^\s*:/, false)) return "propertyName";
    if (stream.match(/^\s*\(/, false)) return NOISES.has(word) ? "typeName" : "macroName";
    if (word === "input" || word === "output") return "keyword";
    return /^([xyz]|pi)$/.test(word) || (afterColon && CHOICES.has(word)) ? "atom" : "variableName";
  },
  languageData: {
    commentTokens: { line: "#" },
    closeBrackets: { brackets: ["(", "{"] },
    autocomplete: complete,
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "#8793a8", fontStyle: "italic" },
  { tag: tags.keyword, color: "#e59bf0" },
  { tag: tags.typeName, color: "#62d0bd", fontWeight: "bold" },
  { tag: tags.macroName, color: "#82b8ff" },
  { tag: tags.propertyName, color: "#b4c0d4" },
  { tag: tags.number, color: "#f5c27a" },
  { tag: tags.atom, color: "#f59a8b" },
  { tag: tags.variableName, color: "var(--text)" },
  { tag: tags.operator, color: "#97a2b6" },
]);

export const recipeLanguage = [tokens, syntaxHighlighting(colours)];

/** The call whose parenthesis is the innermost that is open, and what stands after its last comma. */
function openCall(before: string): { name: string; argument: string } | undefined {
  let [depth, comma] = [0, -1];
  for (let index = before.length - 1; index >= 0; index--) {
    if (before[index] === ")") depth++;
    else if (before[index] === "," && depth === 0 && comma < 0) comma = index;
    else if (before[index] === "(" && depth-- === 0) {
      const name = /(\w*)\s*$/.exec(before.slice(Math.max(0, index - 40), index))?.[1] ?? "";
      return { name: plain(name), argument: before.slice(Math.max(comma, index) + 1).trim() };
    }
  }
  return undefined;
}

function choicesAfter(before: string): Completion[] {
  const call = openCall(before);
  const settings = call && NOISES.get(call.name)?.settings;
  if (call && settings) {
    if (call.argument === "")
      return [...settings.keys()].map((label) => ({ label, apply: `${label}: `, type: "property" }));
    const words = [...settings].find(([name]) => `${plain(name)}:` === plain(call.argument))?.[1];
    if (words?.length) return words.map((label) => ({ label, type: "enum" }));
  }
  const line = before.slice(before.lastIndexOf("\n") + 1);
  if (!call && !line.includes("=") && before.lastIndexOf("{") <= before.lastIndexOf("}")) {
    return line.trim()
      ? []
      : ["input", "output"].map((label) => ({ label, apply: `${label} `, type: "keyword" }));
  }
  const defined = before
    .slice(0, -line.length || undefined)
    .matchAll(/^[ \t]*(?:\w+[ \t]+)?(\w+)(?:\([^()\n]*\))?[ \t]*=(?!=)/gm);
  return [
    ...[...Array.from(defined, (found) => found[1] ?? ""), "x", "y", "z", "pi"].map((label) => ({
      label,
      type: "variable",
      boost: 1,
    })),
    ...Array.from(NOISES, ([label, { about }]) => ({ label, detail: about, type: "class" })),
    ...Array.from(FUNCTIONS, ([label, operands]) => ({
      label,
      detail: `(${operands})`,
      type: "function",
    })),
  ];
}

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/\w*/);
  if (!word || /^\d/.test(word.text) || context.matchBefore(/(#|\/\/).*/)) return null;
  const options = choicesAfter(context.state.sliceDoc(0, word.from).replace(/(#|\/\/).*/g, ""));
  // With nothing typed yet, only a short list of words opens by itself.
  if (!word.text && !context.explicit && options[0]?.type !== "enum") return null;
  return { from: word.from, options, validFor: /^\w*$/ };
}

/** The name at a place in a line, with its arguments if it is called, or "". `rest` is the text after that line. */
export function expressionAt(line: string, column: number, rest: string): string {
  const before = line.slice(0, column);
  const start = column - (/\w*$/.exec(before.slice(-200))?.[0].length ?? 0);
  const after = `${line.slice(start)}\n${rest}`.replace(/(#|\/\/).*/g, "");
  const [found = "", name = "", next] = /^([a-z_]\w*)[ \t]*([(:]?)/i.exec(after) ?? [];
  const isSetting = next === ":" || (CHOICES.has(plain(name)) && /:\s*$/.test(line.slice(0, start)));
  if (/#|\/\//.test(before) || isSetting || /^(input|output)[ \t]+\w/i.test(after)) return "";
  if (next !== "(") return name;
  for (let [index, depth] = [found.length, 1]; index < after.length; index++) {
    depth += Number(after[index] === "(") - Number(after[index] === ")");
    if (depth === 0) return after.slice(0, index + 1);
  }
  return "";
}
