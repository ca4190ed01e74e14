"use client";

import { useEffect } from "react";
import { PATHS } from "@/lib/paths";

const CHANNEL = "senescribe-renewed";

/**
 * Signs in again in a second tab, so that this page and its text stay as they are.
 * A hidden frame would need no click, but browsers give a provider no cookies there.
 */
export function RenewSignIn({ onRenewed }: { onRenewed(): void }) {
  useEffect(() => {
    const channel = new BroadcastChannel(CHANNEL);
    channel.addEventListener("message", onRenewed);
    return () => channel.close();
  }, [onRenewed]);
  return (
    <button type="button" className="button" onClick={openRenewal}>
      Sign in again
    </button>
  );
}

/** A tab may close itself only if a script opened it. The provider gets no hold on this one. */
function openRenewal(): void {
  const tab = window.open();
  if (!tab) return;
  tab.opener = null;
  const form = Object.assign(tab.document.createElement("form"), {
    method: "post",
    action: origin + PATHS.renewSignIn,
  });
  tab.document.body.append(form);
  form.submit();
}

/** Ends the second tab. */
export function ReturnToEditor() {
  useEffect(() => {
    new BroadcastChannel(CHANNEL).postMessage(null);
    window.close();
  }, []);
  return null;
}
