import { type EditorView, WidgetType } from "@codemirror/view";
import { isUploading } from "../paste/embeddedImages";

/** An image, shown small under its Markdown, with the way to its description and caption. */
export class Picture extends WidgetType {
  constructor(
    private readonly source: string,
    private readonly isDescribed: boolean,
    private readonly onDescribe: () => void,
  ) {
    super();
  }

  override eq(other: Picture): boolean {
    return other.source === this.source && other.isDescribed === this.isDescribed;
  }

  toDOM(view: EditorView): HTMLElement {
    if (isUploading(this.source))
      return Object.assign(document.createElement("span"), { className: "md-picture", textContent: "Uploading…" });
    const ariaLabel = this.isDescribed ? "Edit the image's words" : "Describe this image";
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "md-picture",
      ariaLabel,
    });
    button.toggleAttribute("data-undescribed", !this.isDescribed);
    button.addEventListener("click", () => {
      view.dispatch({ selection: { anchor: view.posAtDOM(button) - 1 } });
      this.onDescribe();
    });
    const image = button.appendChild(Object.assign(new Image(), { alt: "", src: this.source }));
    image.addEventListener("load", () => view.requestMeasure());
    return button;
  }
}
