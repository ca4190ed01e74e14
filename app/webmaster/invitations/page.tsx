import type { Metadata } from "next";
import { Choice, Submit, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/Form";
import { WebmasterPage } from "@/components/webmaster/WebmasterPage";
import { PATHS } from "@/lib/paths";
import { isInvitationOnly } from "@/lib/server/accounts/admission";
import { openInvitations } from "@/lib/server/signIn/links";
import { requirePageWebmaster } from "@/lib/server/signIn/session";
import { cancelInvitation, chooseAdmission, invite } from "../actions";

export const metadata: Metadata = { title: "Webmaster: invitations" };

export default async function InvitationsPage() {
  await requirePageWebmaster(PATHS.invitations);
  const [invitationOnly, invitations] = await Promise.all([isInvitationOnly(), openInvitations()]);
  return (
    <WebmasterPage current={PATHS.invitations}>
      <Form action={chooseAdmission}>
        <fieldset>
          <legend>Who may open a blog</legend>
          <Choice type="radio" name="who" value="anyone" label="Anyone signed in" defaultChecked={!invitationOnly} />
          <Choice
            type="radio"
            name="who"
            value="invited"
            label="Invited people only"
            hint="Others can still sign in and comment. Blogs that are open stay open."
            defaultChecked={invitationOnly}
          />
        </fieldset>
        <Submit className="button">Save</Submit>
      </Form>

      <h2>Invite someone</h2>
      <Form action={invite}>
        <p>
          An invitation is a link that works once. It signs its holder in, with no provider, and lets them open a blog.
        </p>
        <TextField name="note" label="Who is it for?" hint="Optional. Only you see this." autoComplete="off" />
        <Submit>Make a link</Submit>
      </Form>
      <ul className="rows" aria-label="Unused invitations" hidden={invitations.length === 0}>
        {invitations.map(({ id, note, expiresAt }) => (
          <li key={id}>
            <div>
              <bdi>{note || "An invitation"}</bdi>
              <p className="quiet">Unused, good until {expiresAt.toISOString().slice(0, 10)}</p>
            </div>
            <Form action={cancelInvitation} hidden={{ id }} className="form-inline">
              <Submit className="button-link">Withdraw</Submit>
            </Form>
          </li>
        ))}
      </ul>
    </WebmasterPage>
  );
}
