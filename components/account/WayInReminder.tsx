import { identitiesPath } from "@/lib/paths";
import { hasWayIn } from "@/lib/server/signIn/waysIn";

/** For an account that came in by a one-time link, or whose only way in has stopped working. */
export async function WayInReminder({ userId }: { userId: number }) {
  if (await hasWayIn(userId)) return null;
  return (
    <p className="notice">
      You have no way to sign in again once this browser forgets you. <a href={identitiesPath()}>Add a way in</a>, such
      as a passkey or a sign-in key.
    </p>
  );
}
