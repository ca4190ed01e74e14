import { EditorView, ViewPlugin } from "@codemirror/view";
import { upload } from "../../dialogs/upload";
import { uploadEmbedded } from "./embeddedImages";
import { OWN_TYPE, pasting } from "./pasting";

interface Listeners {
  onImages(files: File[]): void;
  onProblem(message: string): void;
}

const imagesIn = (data: DataTransfer) => [...data.files].filter((file) => file.type.startsWith("image/"));

/** It listens outside the text, so as to come after CodeMirror's own handler, which empties the clipboard. */
const markOwnCopies = ViewPlugin.define(({ dom }) => {
  const mark = ({ clipboardData, defaultPrevented }: ClipboardEvent) =>
    defaultPrevented && clipboardData?.setData(OWN_TYPE, "yes");
  dom.addEventListener("copy", mark);
  dom.addEventListener("cut", mark);
  return {};
});

/** Pasting of text and images, and dropping of images. */
export const clipboard = ({ onImages, onProblem }: Listeners) => [
  markOwnCopies,
  EditorView.domEventHandlers({
    paste({ clipboardData: data }, view) {
      if (!data) return false;
      const images = imagesIn(data);
      // Word sends a picture of the selection along with its text.
      const isText = data.getData("text/html") && data.getData("text/plain").trim();
      if (images.length > 0 && !isText) return (onImages(images), true);
      const paste = pasting(view.state, (type) => data.getData(type));
      if (!paste) return false;
      view.dispatch(paste.change, { userEvent: "input.paste", scrollIntoView: true });
      void uploadEmbedded(view, paste.images, upload, onProblem);
      return true;
    },
    drop(event, view) {
      const images = event.dataTransfer ? imagesIn(event.dataTransfer) : [];
      if (images.length === 0) return false;
      view.dispatch({ selection: { anchor: view.posAtCoords(event, false) } });
      onImages(images);
      return true;
    },
  }),
];
