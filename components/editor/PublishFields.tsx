import type { OwnPost } from "@/lib/server/posts/own";
import { TextField } from "../form/fields";
import { DisclosureChoices } from "../story/DisclosureChoices";

export function PublishFields({ post }: { post: OwnPost }) {
  return (
    <>
      <DisclosureChoices legend="What readers see" current={post.disclosure} />
      <TextField
        name="tags"
        label="Tags (optional)"
        hint="With commas between them."
        defaultValue={post.tags.join(", ")}
      />
    </>
  );
}
