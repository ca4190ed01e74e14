import type { OfferedKey } from "@/lib/server/signIn/keys";
import "./signIn.css";

/**
 * Shows a new sign-in key in the form that stores it. People read the text. Password managers go by the field, and
 * offer to keep it when the form is sent.
 */
export function NewKey({ offered: { key, seal } }: { offered: OfferedKey }) {
  return (
    <div className="field">
      <b className="new-key-label">Your sign-in key</b>
      <code className="new-key" translate="no" dir="ltr">
        {key}
      </code>
      <small>It is shown only now. Let your browser or password manager save it, or copy it to a safe place.</small>
      <span className="visually-hidden" aria-hidden>
        <input type="password" name="key" value={key} autoComplete="new-password" tabIndex={-1} readOnly />
      </span>
      <input type="hidden" name="seal" value={seal} />
    </div>
  );
}
