import { type EditorView, WidgetType } from "@codemirror/view";
import { isUploading } from "./paste/embeddedImages";

/** An image, shown small under its Markdown. */
export class Picture extends WidgetType {
  constructor(private readonly source: string) {
    super();
  }

  override eq(other: Picture): boolean {
    return other.source === this.source;
  }

  toDOM(view: EditorView): HTMLElement {
    if (isUploading(this.source))
      return Object.assign(document.createElement("span"), {
        className: "md-picture quiet",
        textContent: "Uploading…",
      });
    const image = Object.assign(new Image(), { className: "md-picture", alt: "", src: this.source });
    image.addEventListener("load", () => view.requestMeasure());
    return image;
  }
}
