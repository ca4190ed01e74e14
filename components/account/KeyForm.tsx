import type { Translator } from "@/lib/language";
import { PATHS } from "@/lib/paths";
import { Choice, TextField } from "../form/fields";

/** Signs in with a key. To a password manager it is an ordinary password form. */
export function KeyForm({ next, open, t }: { next: string; open: boolean; t: Translator }) {
  return (
    <details className="sign-in-more" open={open}>
      <summary>{t("signIn.key.have")}</summary>
      <form className="form" method="post" action={PATHS.useSignInKey}>
        <input type="hidden" name="next" value={next} />
        <TextField name="key" type="password" label={t("signIn.key.label")} autoComplete="current-password" required />
        <Choice name="keep" label={t("signIn.stay")} />
        <button className="button">{t("signIn.key.use")}</button>
      </form>
    </details>
  );
}
