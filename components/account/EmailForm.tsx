import type { Translator } from "@/lib/language";
import { PATHS } from "@/lib/paths";
import { TextField } from "../form/fields";

interface Props {
  next: string;
  email?: string;
  primary: boolean;
  t: Translator;
}

export function EmailForm({ next, email, primary, t }: Props) {
  return (
    <form className="form" method="post" action={PATHS.askEmailLink}>
      <input type="hidden" name="next" value={next} />
      <TextField
        name="email"
        label={t("signIn.email.label")}
        hint={t("signIn.email.hint")}
        defaultValue={email}
        dir="ltr"
        inputMode="email"
        autoComplete="email"
        autoCapitalize="none"
        spellCheck={false}
        required
      />
      <button className={primary ? "button button-primary" : "button"}>{t("signIn.email.send")}</button>
    </form>
  );
}
