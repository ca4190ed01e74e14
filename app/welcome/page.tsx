import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { PasskeyButton } from "@/components/account/PasskeyButton";
import { ProfileFields } from "@/components/account/ProfileFields";
import { WhoMayWrite } from "@/components/account/WhoMayWrite";
import { Choice, Submit } from "@/components/form/fields";
import { Form } from "@/components/form/Form";
import { PATHS, signInPath } from "@/lib/paths";
import { ownProfile } from "@/lib/server/accounts/profile";
import { mailIsSetUp } from "@/lib/server/mail/settings";
import { passkeyHost } from "@/lib/server/signIn/passkeys/host";
import { returnPath } from "@/lib/server/signIn/returnPath";
import { currentUser } from "@/lib/server/signIn/session";
import { hasWayIn } from "@/lib/server/signIn/waysIn";
import { completeProfile } from "./actions";
import "@/components/account/account.css";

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
        {(await hasWayIn(user.id)) ? <Submit>Continue</Submit> : <WayBackIn />}
      </Form>
    </div>
  );
}

/** For whoever came by a one-time link. Each button also saves the form. */
function WayBackIn() {
  const passkeys = passkeyHost() !== null;
  return (
    <fieldset>
      <legend>Your link worked only once. How will you sign in next time?</legend>
      <Choice name="keep" label="Keep me signed in" />
      <div className="actions">
        {passkeys && (
          <PasskeyButton intent="add" primary>
            Add a passkey
          </PasskeyButton>
        )}
        <Submit className={passkeys ? "button" : undefined} name="way" value="key">
          Get a sign-in key
        </Submit>
        {mailIsSetUp() && (
          <Submit className="button" name="way" value="email">
            Confirm my email
          </Submit>
        )}
        <Submit className="button-link">Continue without</Submit>
      </div>
    </fieldset>
  );
}
