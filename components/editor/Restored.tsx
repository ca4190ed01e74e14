import { useState } from "react";
import { explain } from "@/lib/autosave/http";
import type { Session } from "./session";

/** Says that an earlier text is back, and offers the version from `before` that. */
export function Restored({ session, before, onDone }: { session: Session; before: number; onDone(): void }) {
  const [problem, setProblem] = useState<string>();
  const undo = () => session.revise("restore", { version: before }).then(onDone, (error) => setProblem(explain(error)));
  return (
    <div className="notice actions" role="status">
      {problem ?? "The earlier text is back."}
      <button type="button" className="button" onClick={undo}>
        Undo restore
      </button>
      <button type="button" className="button-link" onClick={onDone}>
        Dismiss
      </button>
    </div>
  );
}
