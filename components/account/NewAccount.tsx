"use client";

import { useState } from "react";
import { PATHS } from "@/lib/paths";
import type { OfferedKey } from "@/lib/server/signIn/keys";
import { Choice } from "../form/fields";
import { NameField } from "./NameField";
import { NewKey } from "./NewKey";
import { PasskeyButton, usePasskeySupport } from "./PasskeyButton";

interface NewAccountProps {
  next: string;
  /** Whether the site's address allows passkeys. */
  passkeys: boolean;
  offered: OfferedKey;
  /** What was typed into a refused form. */
  name?: string;
  /** Whether this is the first thing to do on its page. */
  primary: boolean;
}

/** Makes an account in one step: with a passkey where that can be, and otherwise with a sign-in key. */
export function NewAccount({ next, passkeys, offered, name, primary }: NewAccountProps) {
  const supported = usePasskeySupport();
  const [wantsKey, setWantsKey] = useState(name !== undefined);
  const offersPasskey = passkeys && supported !== false && !wantsKey;
  // Until scripts run both are there, and the style sheet shows the one that fits.
  const offersKey = !offersPasskey || supported === undefined;
  return (
    <form className="form" method="post" action={PATHS.saveSignInKey}>
      <input type="hidden" name="next" value={next} />
      <NameField defaultValue={name} autoFocus={primary} required />
      {offersKey && (
        <div className={offersPasskey ? "form without-script" : "form"}>
          <NewKey offered={offered} />
          <Choice name="keep" label="Stay signed in" defaultChecked />
          <button className={primary ? "button button-primary" : "button"}>Create account with this key</button>
        </div>
      )}
      {offersPasskey && (
        <div className="form needs-script">
          <PasskeyButton intent="newAccount" next={next} primary={primary} isDefault>
            Create account with a passkey
          </PasskeyButton>
          <p className="quiet">
            Your device keeps it, behind your fingerprint, face or PIN.{" "}
            <button type="button" className="button-link" disabled={!supported} onClick={() => setWantsKey(true)}>
              Use a sign-in key instead
            </button>
          </p>
        </div>
      )}
    </form>
  );
}
