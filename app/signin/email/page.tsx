import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { ProblemNotice } from "@/components/account/ProblemNotice";
import { NameField } from "@/components/account/NameField";
import { WaitingComment } from "@/components/account/WaitingComment";
import { Choice } from "@/components/form/fields";
import { PATHS, signInPath, withQuery } from "@/lib/paths";
import { emailIdentifier } from "@/lib/server/accounts/confirmedAddress";
import { commentWaitingAt } from "@/lib/server/comments/unsent";
import { type EmailLink, findEmailLink } from "@/lib/server/signIn/emailLinks";
import { emailProblemPath } from "@/lib/server/signIn/emailPages";
import { holderOf } from "@/lib/server/signIn/identities";
import { currentUser } from "@/lib/server/signIn/session";

export const metadata: Metadata = { title: "Your link", robots: { index: false } };

type Props = EmailLink & { token: string };

/** Opening a mailed link changes nothing, because scanners and previews open it too. Only the button does. */
export default async function EmailLinkPage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const token = String((await searchParams).token);
  const link = await findEmailLink(token);
  if (!link || link.problem) {
    // Only its owner can see an account's settings, where a new confirmation is asked for.
    const isSeen = !link?.userId || link.userId === (await currentUser())?.id;
    redirect(emailProblemPath(link?.problem ?? "unknown_email_link", isSeen ? link : null));
  }
  return (
    <div className="page sign-in">
      {link.userId ? <Confirm {...link} token={token} /> : <SignIn {...link} token={token} />}
    </div>
  );
}

async function SignIn({ address, next, token }: Props) {
  const [account, comment] = await Promise.all([holderOf(emailIdentifier(address)), commentWaitingAt(next)]);
  const verb = account ? "Sign in" : "Create account";
  return (
    <>
      <h1>{account ? "Welcome back" : "Welcome"}</h1>
      <p>
        {account ? "This signs you in as " : "This creates an account for "}
        <bdi>{account?.name ?? address}</bdi>.
      </p>
      {comment && <WaitingComment comment={comment} />}
      <form className="form" method="post" action={PATHS.useEmailLink}>
        <input type="hidden" name="token" value={token} />
        {!account && <NameField autoFocus />}
        <Choice name="keep" label="Keep me signed in" />
        <button className="button button-primary">{comment ? `${verb} and post` : verb}</button>
      </form>
      {!account && (
        <p className="quiet">
          Already have an account here? A link leads into it only once you have confirmed this address in its settings.{" "}
          <a href={signInPath(next)}>Sign in another way</a>.
        </p>
      )}
    </>
  );
}

async function Confirm({ address, userId, token }: Props) {
  const user = await currentUser();
  return (
    <>
      <h1>Confirm your address</h1>
      {user?.id === userId ? (
        <form className="form" method="post" action={PATHS.useEmailLink}>
          <input type="hidden" name="token" value={token} />
          <p>
            Links sent to <bdi>{address}</bdi> will sign in to the account of <bdi>{user.name}</bdi>.
          </p>
          <button className="button button-primary">Confirm</button>
        </form>
      ) : (
        <>
          <ProblemNotice code="other_account" />
          {!user && (
            <a className="button" href={signInPath(withQuery(PATHS.emailLink, { token }))}>
              Sign in here
            </a>
          )}
        </>
      )}
    </>
  );
}
