import type { EditorView } from "@codemirror/view";
import { playerOf } from "@/lib/markdown/players";
import { invalid } from "@/lib/refusal";
import { TextField } from "../../form/fields";
import { placeForBlock, placingBlock } from "../text/blocks";
import { completed } from "../text/inserting";
import { Dialog } from "./Dialog";

export function VideoDialog({ view, onClose }: { view: EditorView; onClose(): void }) {
  function add({ address = "" }: Record<string, string>): void {
    const whole = completed(address.trim());
    if (!playerOf(whole)) throw invalid("That is not the address of a video on YouTube or Vimeo.");
    view.dispatch(placingBlock(view.state, placeForBlock(view.state), new URL(whole).href));
  }
  return (
    <Dialog title="Video" action="Add video" onSubmit={add} onClose={onClose}>
      <TextField
        name="address"
        label="Address"
        inputMode="url"
        autoComplete="off"
        required
        hint="On YouTube or Vimeo. A reader's browser asks nothing of them until the reader clicks."
      />
    </Dialog>
  );
}
