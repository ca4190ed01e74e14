import { PATHS } from "@/lib/paths";
import { Choice, TextField } from "../form/fields";

/** Signs in with a key. To a password manager it is an ordinary password form. */
export function KeyForm({ next, open }: { next: string; open: boolean }) {
  return (
    <details className="sign-in-more" open={open}>
      <summary>I have a sign-in key</summary>
      <form className="form" method="post" action={PATHS.useSignInKey}>
        <input type="hidden" name="next" value={next} />
        <TextField name="key" type="password" label="Sign-in key" autoComplete="current-password" required />
        <Choice name="keep" label="Stay signed in" />
        <button className="button">Use this key</button>
      </form>
    </details>
  );
}
