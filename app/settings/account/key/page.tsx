import type { Metadata } from "next";
import { NewKey } from "@/components/account/NewKey";
import { ProblemNotice } from "@/components/account/ProblemNotice";
import { translator } from "@/lib/language";
import { identitiesPath, PATHS } from "@/lib/paths";
import { offerKey } from "@/lib/server/signIn/keys";
import { returnPath } from "@/lib/server/signIn/returnPath";
import { requirePageUser } from "@/lib/server/signIn/session";
import { listWaysIn } from "@/lib/server/signIn/waysIn";

export const metadata: Metadata = { title: "A sign-in key" };

export default async function NewKeyPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const user = await requirePageUser(PATHS.newSignInKey);
  const query = await searchParams;
  const next = returnPath(query.next) ?? identitiesPath();
  const replaces = (await listWaysIn(user.id)).some(({ kind }) => kind === "key");
  const t = translator("en");
  return (
    <div className="page sign-in">
      <h1>A sign-in key</h1>
      <p>
        It signs you in from any browser, with no passkey or mail. It starts to work when you press the button
        {replaces && ", and your old key stops"}.
      </p>
      <ProblemNotice code={query.problem} t={t} />
      <form className="form" method="post" action={PATHS.saveSignInKey}>
        <input type="hidden" name="next" value={next} />
        <input type="hidden" name="add" value="1" />
        {/* What a password manager files the key under. */}
        <input name="username" value={user.name ?? ""} autoComplete="username" hidden readOnly />
        <NewKey offered={offerKey(user.id)} t={t} />
        <button className="button button-primary">Keep this key</button>
      </form>
      <a className="quiet" href={next}>
        Not now
      </a>
    </div>
  );
}
