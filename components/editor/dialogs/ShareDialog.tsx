import { useRef, useState } from "react";
import { explain } from "@/lib/autosave/http";
import { TextField } from "../../form/fields";
import type { Session } from "../session";
import { Dialog } from "./Dialog";

interface ShareDialogProps {
  session: Session;
  /** The draft's link, if it has one. */
  url: string | null;
  onUrl(url: string | null): void;
  onClose(): void;
}

/** Makes, copies and revokes the secret link that shows a draft. */
export function ShareDialog({ session, url, onUrl, onClose }: ShareDialogProps) {
  const field = useRef<HTMLInputElement>(null);
  const [news, setNews] = useState("");

  async function make(): Promise<void> {
    await session.settle();
    onUrl((await session.call<{ url: string }>("POST", "share", {})).url);
    setNews("");
  }
  async function copy(): Promise<void> {
    field.current!.select();
    try {
      await navigator.clipboard.writeText(url!);
      setNews("Copied.");
    } catch {
      // A site without HTTPS has no clipboard.
      setNews("The link is selected, for you to copy.");
    }
  }
  async function revoke(): Promise<void> {
    try {
      await session.call("DELETE", "share", {});
      onUrl(null);
      setNews("The link no longer works.");
    } catch (error) {
      setNews(explain(error));
    }
  }

  return (
    <Dialog
      title="Share this draft"
      action={url ? "Copy link" : "Make a secret link"}
      leave="Close"
      staysOpen
      onSubmit={url ? copy : make}
      onClose={onClose}
    >
      <p>
        Anyone who has the link can read the draft as you go on writing it, but not what you deleted. Once you publish,
        it leads to the post.
      </p>
      {url && <TextField ref={field} name="url" label="Secret link" value={url} readOnly />}
      <div className="actions">
        {url && (
          <button type="button" className="button-link" onClick={revoke}>
            Revoke link
          </button>
        )}
        <span className="quiet" role="status">
          {news}
        </span>
      </div>
    </Dialog>
  );
}
