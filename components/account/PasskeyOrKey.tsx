"use client";

import { type ReactNode, useState } from "react";
import { usePasskeySupport } from "./PasskeyButton";

interface Props {
  withPasskey: ReactNode;
  withKey: ReactNode;
  hint: string;
  /** The words of the button that changes from a passkey to a key. */
  switchLabel: string;
}

/** Offers a passkey where the browser has them, and a sign-in key where it has none or the visitor prefers one. */
export function PasskeyOrKey({ withPasskey, withKey, hint, switchLabel }: Props) {
  const supported = usePasskeySupport();
  const [wantsKey, setWantsKey] = useState(false);
  if (supported === false || wantsKey) return withKey;
  return (
    <>
      {/* Until scripts run both are there, and the style sheet shows the one that fits. */}
      {supported === undefined && <div className="form without-script">{withKey}</div>}
      <div className="form needs-script">
        {withPasskey}
        <p className="quiet">
          {hint}{" "}
          <button type="button" className="button-link" disabled={!supported} onClick={() => setWantsKey(true)}>
            {switchLabel}
          </button>
        </p>
      </div>
    </>
  );
}
