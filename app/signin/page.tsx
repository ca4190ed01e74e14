import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { EmailForm } from "@/components/account/EmailForm";
import { KeyForm } from "@/components/account/KeyForm";
import { NewAccount } from "@/components/account/NewAccount";
import { PasskeyButton } from "@/components/account/PasskeyButton";
import { ProblemNotice } from "@/components/account/ProblemNotice";
import { ProviderForm } from "@/components/account/ProviderForm";
import { WaitingComment } from "@/components/account/WaitingComment";
import { commentWaitingAt } from "@/lib/server/comments/unsent";
import { mailIsSetUp } from "@/lib/server/mail/settings";
import { offerKey } from "@/lib/server/signIn/keys";
import { pageAfterSignIn } from "@/lib/server/signIn/nextPage";
import { passkeyHost } from "@/lib/server/signIn/passkeys/host";
import { currentUser } from "@/lib/server/signIn/session";
import { authSettings } from "@/lib/server/signIn/settings";

export const metadata: Metadata = { title: "Sign in", robots: { index: false } };

const textOf = (value: unknown) => (typeof value === "string" ? value : undefined);

export default async function SignInPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const query = await searchParams;
  const next = await pageAfterSignIn(query.next);
  if (!query.problem && (await currentUser())) redirect(next);
  const comment = await commentWaitingAt(next);
  const [passkeys, mail] = [passkeyHost() !== null, mailIsSetUp()];
  // Whoever has just written a comment is most likely new. Without passkeys, a link by mail is the easier way to start.
  const newFirst = query.name !== undefined || (comment !== null && !query.problem && (passkeys || !mail));

  const returning = (
    <section key="returning">
      {newFirst && <h2>{mail ? "Been here before, or prefer email?" : "Been here before?"}</h2>}
      {passkeys && (
        <div className="form needs-script">
          <PasskeyButton intent="signIn" next={next} primary={!newFirst}>
            Sign in with a passkey
          </PasskeyButton>
        </div>
      )}
      {mail && <EmailForm next={next} email={textOf(query.email)} primary={!newFirst && !passkeys} />}
      <KeyForm next={next} open={query.problem === "unknown_key" || !(passkeys || mail)} />
    </section>
  );
  const creating = (
    <section key="creating">
      <h2>New here?</h2>
      <NewAccount next={next} passkeys={passkeys} offered={offerKey()} name={textOf(query.name)} primary={newFirst} />
    </section>
  );
  const elsewhere = (
    <section key="elsewhere">
      <h2>With an account elsewhere</h2>
      <ProviderForm next={next} identifier={textOf(query.identifier)} keep={Boolean(query.keep)} />
    </section>
  );
  // A provider that the operator set up is one that this site's people have.
  const others = authSettings().oidcProviders.length > 0 ? [elsewhere, creating] : [creating, elsewhere];

  return (
    <div className="page sign-in">
      {Boolean(query.deleted) && (
        <p className="notice" role="status">
          Your account and its data have been deleted.
        </p>
      )}
      <h1>{comment ? "Sign in to post your comment" : "Sign in"}</h1>
      {comment && <WaitingComment comment={comment} changeable />}
      <ProblemNotice code={query.problem} />
      {newFirst ? [creating, returning, elsewhere] : [returning, ...others]}
      <p className="quiet sign-in-help">
        Locked out? Whoever runs this site can send you a one-time link. If that is you, <code>senescribe link</code>{" "}
        prints one.
      </p>
    </div>
  );
}
