import { TextField } from "../../form/fields";
import type { ImageFields as Fields } from "../text/images";

export const readImageFields = (
  address: string,
  { description = "", caption = "" }: Record<string, string>,
): Fields => ({
  address,
  description: description.trim(),
  caption: caption.trim(),
});

export function ImageFields({ old }: { old?: Fields }) {
  return (
    <>
      <TextField
        name="description"
        label="Description"
        hint="For readers who cannot see it."
        autoComplete="off"
        defaultValue={old?.description}
      />
      <TextField
        name="caption"
        label="Caption"
        hint="Shown under it. Leave it empty for none."
        autoComplete="off"
        defaultValue={old?.caption}
      />
    </>
  );
}
