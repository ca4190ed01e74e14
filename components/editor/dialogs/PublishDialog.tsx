import { useState } from "react";
import type { OwnPost } from "@/lib/server/posts/own";
import { Refusal } from "@/lib/refusal";
import { TestMailButton } from "../../newsletter/TestMailButton";
import { PublishFields } from "../PublishFields";
import type { Session } from "../session";
import { Dialog } from "./Dialog";

const CHANGED =
  "The post has just been changed in another tab or on another device. Close this, read it over, and publish again.";

/** Publishes what was on the screen when it opened, or nothing. */
export function PublishDialog({ session, post, onClose }: { session: Session; post: OwnPost; onClose(): void }) {
  const [seen] = useState(session.content);
  async function publish(choices: Record<string, string>): Promise<void> {
    const base = await session.settle();
    if (session.content !== seen) throw new Refusal(409, "conflict", CHANGED);
    const { url } = await session.call<{ url: string }>("POST", "publish", { ...choices, base }).catch((error) => {
      throw error instanceof Refusal && error.code === "conflict" ? new Refusal(409, "conflict", CHANGED) : error;
    });
    location.assign(url);
  }
  return (
    <Dialog
      title={post.path ? "Publish your changes" : "Publish this post"}
      action="Publish now"
      onSubmit={publish}
      onClose={onClose}
    >
      <PublishFields post={post} testMail={<TestMailButton session={session} />} />
    </Dialog>
  );
}
