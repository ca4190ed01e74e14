import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { WaitingComment } from "@/components/account/WaitingComment";
import { PATHS, signInPath } from "@/lib/paths";
import { commentWaitingAt } from "@/lib/server/comments/unsent";
import { mailIsSetUp } from "@/lib/server/mail/settings";
import { returnPath } from "@/lib/server/signIn/returnPath";
import { currentUser } from "@/lib/server/signIn/session";

export const metadata: Metadata = { title: "Check your mail", robots: { index: false } };

export default async function EmailSentPage({ searchParams }: { searchParams: Promise<{ next?: unknown }> }) {
  const next = returnPath((await searchParams).next) ?? PATHS.front;
  if (!mailIsSetUp()) redirect(signInPath(next));
  // Someone who is signed in has asked to confirm their address.
  if (await currentUser()) {
    return (
      <div className="page sign-in">
        <h1>Check your mail</h1>
        <p role="status">A link is on its way. Open it in this browser within 15 minutes.</p>
        <a className="button" href={next}>
          Continue
        </a>
      </div>
    );
  }
  const comment = await commentWaitingAt(next);
  return (
    <div className="page sign-in">
      <h1>Check your mail</h1>
      <p role="status">A link is on its way. It works once, for 15 minutes, on this device or any other.</p>
      {comment && <WaitingComment comment={comment} />}
      <p className="quiet">
        Nothing there? Look among the spam, or <a href={signInPath(next)}>try again or another way</a>. One address is
        sent only a few links at a time.
      </p>
    </div>
  );
}
