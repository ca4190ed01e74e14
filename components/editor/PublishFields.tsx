import type { ReactNode } from "react";
import type { OwnPost } from "@/lib/server/posts/own";
import { TextField } from "../form/fields";
import { MailField } from "../newsletter/MailField";
import { DisclosureChoices } from "../story/DisclosureChoices";

export function PublishFields({ post, testMail }: { post: OwnPost; testMail?: ReactNode }) {
  return (
    <>
      <DisclosureChoices legend="What readers see" current={post.disclosure} />
      <TextField
        name="tags"
        label="Tags (optional)"
        hint="With commas between them."
        defaultValue={post.tags.join(", ")}
      />
      <MailField post={post}>{testMail}</MailField>
    </>
  );
}
