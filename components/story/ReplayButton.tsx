"use client";

import { useState } from "react";
import type { ReplayProps } from "./replay/Replay";

type Loaded = typeof import("./replay/Replay");

/** Opens the replay, whose code and data are loaded only then. */
export function ReplayButton(props: Omit<ReplayProps, "onClose">) {
  const [state, setState] = useState<Loaded | "closed" | "failed">("closed");
  const open = () => import("./replay/Replay").then(setState, () => setState("failed"));
  return (
    <>
      <button type="button" className="replay-open" onClick={open}>
        {state === "failed" ? "Not loaded. Try again" : "Replay"}
      </button>
      {typeof state === "object" && <state.Replay {...props} onClose={() => setState("closed")} />}
    </>
  );
}
