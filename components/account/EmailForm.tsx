import { PATHS } from "@/lib/paths";
import { TextField } from "../form/fields";

export function EmailForm({ next, email, primary }: { next: string; email?: string; primary: boolean }) {
  return (
    <form className="form" method="post" action={PATHS.askEmailLink}>
      <input type="hidden" name="next" value={next} />
      <TextField
        name="email"
        label="Email"
        hint="The link signs you in, or creates your account. Nobody else sees the address."
        defaultValue={email}
        inputMode="email"
        autoComplete="email"
        autoCapitalize="none"
        spellCheck={false}
        required
      />
      <button className={primary ? "button button-primary" : "button"}>Send me a link</button>
    </form>
  );
}
