import type { Metadata } from "next";
import { IdentityList } from "@/components/account/IdentityList";
import { ProblemNotice } from "@/components/account/ProblemNotice";
import { ProfileFields } from "@/components/account/ProfileFields";
import { SignInForm } from "@/components/account/SignInForm";
import { Submit } from "@/components/form/fields";
import { Form } from "@/components/form/Form";
import { SettingsNav } from "@/components/site/SettingsNav";
import { identitiesPath, PATHS } from "@/lib/paths";
import { listIdentities } from "@/lib/server/signIn/identities";
import { ownProfile } from "@/lib/server/accounts/profile";
import { requirePageUser } from "@/lib/server/signIn/session";
import { changeProfile, dropIdentity, endAllSessions } from "./actions";

export const metadata: Metadata = { title: "Account settings" };

export default async function AccountPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const { id } = await requirePageUser(PATHS.accountSettings);
  const [query, profile, identities] = await Promise.all([searchParams, ownProfile(id), listIdentities(id)]);
  return (
    <div className="page">
      <SettingsNav current={PATHS.accountSettings} />
      <Form action={changeProfile}>
        <ProfileFields profile={profile} />
        <Submit>Save</Submit>
        {Boolean(query.saved) && (
          <p className="notice" role="status">
            Your profile is saved.
          </p>
        )}
      </Form>

      <h2 id="identities">Identities</h2>
      <IdentityList identities={identities} remove={dropIdentity} />
      <ProblemNotice code={query.problem} />
      <SignInForm adding next={identitiesPath()} identifier={String(query.identifier ?? "")} />

      <h2>Other devices</h2>
      <Form action={endAllSessions}>
        <p>If you have lost a device or left one signed in, this signs you out of all of them, this one too.</p>
        <Submit className="button">Sign out everywhere</Submit>
      </Form>

      <h2>Leaving</h2>
      <a className="button button-danger" href={PATHS.deleteAccount}>
        Delete account…
      </a>
    </div>
  );
}
