import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";

/** The innermost piece of Markdown with one of these names that holds all of `from..to`. */
export function enclosing(state: EditorState, { from, to }: { from: number; to: number }, names: string[]) {
  for (const side of [1, -1] as const) {
    for (let node: SyntaxNode | null = syntaxTree(state).resolveInner(from, side); node; node = node.parent) {
      if (names.includes(node.name) && node.to >= to) return node;
    }
  }
  return null;
}

export const CODE_BLOCKS = ["FencedCode", "CodeBlock"];
