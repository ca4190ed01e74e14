import { currentUser } from "@/lib/server/signIn/session";
import { isFriend } from "@/lib/server/friends/friends";
import type { FormAction } from "@/lib/server/http/form";
import { Submit } from "../form/fields";
import { Form } from "../form/Form";

/** Adds or removes a person as the visitor's friend. Strangers, and that person, get nothing. */
export async function FriendButton({ personId, action }: { personId: number; action: FormAction }) {
  const user = await currentUser();
  if (!user || user.id === personId) return null;
  const already = await isFriend(user.id, personId);
  return (
    <Form action={action} hidden={{ id: personId, add: already ? "" : "1" }} className="form-inline">
      <Submit className="button">{already ? "Remove friend" : "Add friend"}</Submit>
    </Form>
  );
}
