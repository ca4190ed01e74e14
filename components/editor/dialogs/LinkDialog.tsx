import type { EditorView } from "@codemirror/view";
import { useState } from "react";
import { TextField } from "../../form/fields";
import { linkAddress, linking } from "../text/inserting";
import { Dialog } from "./Dialog";

export function LinkDialog({ view, onClose }: { view: EditorView; onClose(): void }) {
  const [old] = useState(() => linkAddress(view.state));
  const [needsLabel] = useState(old === undefined && view.state.selection.main.empty);
  return (
    <Dialog
      title="Link"
      action={old === undefined ? "Add link" : "Change link"}
      onSubmit={({ address = "", label = "" }) => view.dispatch(linking(view.state, address.trim(), label.trim()))}
      onClose={onClose}
    >
      <TextField
        name="address"
        label="Address"
        inputMode="url"
        autoComplete="off"
        defaultValue={old}
        required={old === undefined}
        hint={old !== undefined && "Leave it empty to take the link off."}
      />
      {needsLabel && <TextField name="label" label="Words to show" autoComplete="off" />}
    </Dialog>
  );
}
