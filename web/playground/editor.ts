/** The recipe's editor. Tab is left to move the focus. */

import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { expressionAt, recipeLanguage } from "./language.js";
import type { Problem } from "./messages.js";

/** In characters: as far as the probe looks for the end of a call. */
const LONGEST_CALL = 4000;

const theme = EditorView.theme(
  {
    "&": { height: "100%", fontSize: "13px" },
    "&.cm-focused": { outline: "1px solid var(--accent)", outlineOffset: "-1px" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
    ".cm-content": { padding: "12px 0", outline: "none" },
    ".cm-line": { paddingLeft: "calc(6px + 4ch)", textIndent: "-4ch" },
    ".cm-gutters": { background: "var(--panel)", border: "none", color: "#7d899e" },
    ".cm-tooltip": { background: "var(--raised)", border: "1px solid var(--line)" },
    ".cm-completionDetail": { color: "var(--quiet)" },
    ".cm-lintRange-error": { backgroundColor: "#ff8f8f30" },
  },
  { dark: true },
);

export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, onTyping: (text: string) => void, onCursor: (expression: string) => void) {
    const extensions = [
      [lintGutter(), lineNumbers(), highlightSpecialChars(), EditorView.lineWrapping, theme],
      [history(), bracketMatching(), closeBrackets(), autocompletion({ icons: false }), recipeLanguage],
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Recipe" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onTyping(update.state.doc.toString());
        if (!update.docChanged && !update.selectionSet) return;
        const [{ doc }, { head }] = [update.state, update.state.selection.main];
        const { text, from, to } = doc.lineAt(head);
        onCursor(
          update.view.hasFocus
            ? expressionAt(text, head - from, doc.sliceString(to + 1, to + LONGEST_CALL))
            : "",
        );
      }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  /** Undo brings the old text back. */
  show(text: string): void {
    const { doc } = this.#view.state;
    if (doc.toString() !== text) this.#view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }

  mark(problem: Problem | undefined): void {
    this.#view.dispatch(setDiagnostics(this.#view.state, problem ? [this.#diagnostic(problem)] : []));
  }

  #diagnostic({ line, column, reason }: Problem): Diagnostic {
    const { doc } = this.#view.state;
    const { from: start, text } = doc.line(Math.min(line, doc.lines));
    // Columns count code points, and the editor UTF-16 units.
    const skipped = Array.from(text)
      .slice(0, column - 1)
      .join("").length;
    const length = /^(-?[\w.]+|.)/u.exec(text.slice(skipped))?.[0].length ?? 0;
    return { from: start + skipped, to: start + skipped + length, severity: "error", message: reason };
  }
}
