import { useEffect, useRef, useState } from "react";
import type { ServerDraft } from "@/lib/autosave/ports";
import { firstDisplay, Session, type SessionOptions } from "./session";
import { storable } from "./Title";

export const isBlank = ({ title, text }: ServerDraft) => !title && !text;

/** Opens a draft in the element that gets `textHolder`. A change of any option opens it anew. */
export function useSession({
  post,
  draft,
  isCopy,
  onAsk,
  onImages,
  onProblem,
}: Omit<SessionOptions, "parent" | "onShow">) {
  const textHolder = useRef<HTMLDivElement>(null);
  const titleField = useRef<HTMLTextAreaElement>(null);
  const [session, setSession] = useState<Session>();
  const [shown, onShow] = useState(() => firstDisplay(draft));
  useEffect(() => {
    const opened = new Session({
      post,
      draft,
      isCopy,
      onAsk,
      onImages,
      onProblem,
      onShow,
      parent: textHolder.current!,
    });
    // A new post's title has the focus from the first paint, and may have been begun before this script came.
    const typed = titleField.current!.value;
    if (isBlank(draft) && typed) opened.retitle(storable(typed));
    if (isBlank(draft)) titleField.current!.focus();
    setSession(opened);
    return () => opened.close();
  }, [post, draft, isCopy, onAsk, onImages, onProblem]);
  return { session, shown, textHolder, titleField };
}
