import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { ProfileFields } from "@/components/account/ProfileFields";
import { WhoMayWrite } from "@/components/account/WhoMayWrite";
import { Choice, Submit } from "@/components/form/fields";
import { Form } from "@/components/form/Form";
import { PATHS, signInPath } from "@/lib/paths";
import { ownProfile } from "@/lib/server/accounts/profile";
import { returnPath } from "@/lib/server/signIn/returnPath";
import { currentUser } from "@/lib/server/signIn/session";
import { completeProfile } from "./actions";

export const metadata: Metadata = { title: "Welcome" };

export default async function WelcomePage({ searchParams }: { searchParams: Promise<{ next?: unknown }> }) {
  const next = returnPath((await searchParams).next) ?? PATHS.front;
  const user = (await currentUser()) ?? redirect(signInPath(next));
  const profile = await ownProfile(user.id);
  if (profile.complete) redirect(next);
  return (
    <div className="page">
      <h1>Welcome</h1>
      <p>You are signed in{user.webmaster && " as this site’s webmaster"}. What should readers call you?</p>
      <Form action={completeProfile} hidden={{ next }}>
        <ProfileFields profile={profile} />
        {user.webmaster && <WhoMayWrite />}
        {profile.identities.length === 0 && (
          <Choice
            name="keep"
            label="Keep me signed in"
            hint="Your link worked only once. Add an identity under Settings, Account, so that you can sign in again."
          />
        )}
        <Submit>Continue</Submit>
      </Form>
    </div>
  );
}
