import type { Translator } from "@/lib/language";
import type { OfferedKey } from "@/lib/server/signIn/keys";
import "./signIn.css";

/**
 * Shows a new sign-in key in the form that stores it. People read the text. Password managers go by the field, and
 * offer to keep it when the form is sent.
 */
export function NewKey({ offered: { key, seal }, t }: { offered: OfferedKey; t: Translator }) {
  return (
    <div className="field">
      <b className="new-key-label">{t("signIn.key.yours")}</b>
      <code className="new-key" translate="no" dir="ltr">
        {key}
      </code>
      <small>{t("signIn.key.save")}</small>
      <span className="visually-hidden" aria-hidden>
        <input type="password" name="key" value={key} autoComplete="new-password" tabIndex={-1} readOnly />
      </span>
      <input type="hidden" name="seal" value={seal} />
    </div>
  );
}
