import type { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { htmlToMarkdown } from "@/lib/htmlToMarkdown/htmlToMarkdown";
import { CODE_BLOCKS, enclosing } from "./place";

const imagesIn = (data: DataTransfer) => [...data.files].filter((file) => file.type.startsWith("image/"));

/** Formatted text as Markdown, or nothing where its plain form is the better one. */
function markdownIn(data: DataTransfer, state: EditorState): string | undefined {
  const [html, plain] = [data.getData("text/html"), data.getData("text/plain")];
  const isSource = data.types.includes("vscode-editor-data");
  if (!html || isSource || enclosing(state, state.selection.main, [...CODE_BLOCKS, "InlineCode"])) return;
  try {
    const markdown = htmlToMarkdown(html);
    return markdown && (plain.startsWith(" ") ? " " : "") + markdown + (plain.endsWith(" ") ? " " : "");
  } catch {
    return;
  }
}

/** Pasting and dropping of formatted text and of images. Plain text is left to CodeMirror. */
export const clipboard = (onImages: (files: File[]) => void) =>
  EditorView.domEventHandlers({
    paste({ clipboardData: data }, view) {
      if (!data) return false;
      const images = imagesIn(data);
      // Word sends a picture of the selection along with its text.
      const isText = data.getData("text/html") && data.getData("text/plain").trim();
      if (images.length > 0 && !isText) return (onImages(images), true);
      const markdown = markdownIn(data, view.state);
      if (markdown)
        view.dispatch(view.state.replaceSelection(markdown), { userEvent: "input.paste", scrollIntoView: true });
      return Boolean(markdown);
    },
    drop(event, view) {
      const images = event.dataTransfer ? imagesIn(event.dataTransfer) : [];
      if (images.length === 0) return false;
      view.dispatch({ selection: { anchor: view.posAtCoords(event, false) } });
      onImages(images);
      return true;
    },
  });
