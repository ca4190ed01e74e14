import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { ProblemNotice } from "@/components/account/ProblemNotice";
import { SignInForm } from "@/components/account/SignInForm";
import { pageAfterSignIn } from "@/lib/server/signIn/nextPage";
import { currentUser } from "@/lib/server/signIn/session";

export const metadata: Metadata = { title: "Sign in", robots: { index: false } };

export default async function SignInPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const query = await searchParams;
  const next = await pageAfterSignIn(query.next);
  if (!query.problem && (await currentUser())) redirect(next);
  return (
    <div className="page">
      {Boolean(query.deleted) && (
        <p className="notice" role="status">
          Your account and its data have been deleted.
        </p>
      )}
      <h1>Sign in</h1>
      <p>Use an account that you already have, to comment or to write. There is no password to make here.</p>
      <ProblemNotice code={query.problem} />
      <SignInForm next={next} identifier={String(query.identifier ?? "")} keep={Boolean(query.keep)} />
      <p className="quiet">
        Have none of these? Whoever runs this site can send you a one-time link. If that is you,{" "}
        <code>senescribe link</code> prints one.
      </p>
    </div>
  );
}
