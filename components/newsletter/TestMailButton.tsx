import { useState } from "react";
import { explain } from "@/lib/autosave/http";
import type { Session } from "../editor/session";

export function TestMailButton({ session }: { session: Session }) {
  const [isBusy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState("");
  async function send(): Promise<void> {
    setBusy(true);
    try {
      await session.settle();
      const { to } = await session.call<{ to: string }>("POST", "test-mail", {});
      setOutcome(`A test is on its way to ${to}.`);
    } catch (error) {
      setOutcome(explain(error));
    }
    setBusy(false);
  }
  return (
    <div className="actions">
      <button type="button" className="button-link" disabled={isBusy} onClick={send}>
        Send me a test
      </button>
      <span className="quiet" role="status">
        {outcome}
      </span>
    </div>
  );
}
