import { identitiesPath } from "@/lib/paths";
import { listIdentities } from "@/lib/server/signIn/identities";

/** Invites an account that was made by a link to get a way back in. */
export async function IdentityReminder({ userId }: { userId: number }) {
  if ((await listIdentities(userId)).length > 0) return null;
  return (
    <p className="notice">
      You came in by a link that works only once. <a href={identitiesPath()}>Add an identity</a> so that you can sign in
      again.
    </p>
  );
}
