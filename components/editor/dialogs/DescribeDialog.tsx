import type { EditorView } from "@codemirror/view";
import { useState } from "react";
import { describing, imageAtCursor } from "../text/images";
import { Dialog } from "./Dialog";
import { ImageFields, readImageFields } from "./ImageFields";

/** The description and caption of the image that the cursor is in. */
export function DescribeDialog({ view, onClose }: { view: EditorView; onClose(): void }) {
  const [old] = useState(() => imageAtCursor(view.state)!);
  return (
    <Dialog
      title="Image"
      action="Change image"
      onSubmit={(values) => view.dispatch(describing(view.state, readImageFields(old.address, values)))}
      onClose={onClose}
    >
      <img className="dialog-picture" src={old.address} alt="" />
      <ImageFields old={old} />
    </Dialog>
  );
}
