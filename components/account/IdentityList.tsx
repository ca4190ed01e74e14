import type { Identity } from "@/lib/server/signIn/identities";
import type { FormAction } from "@/lib/server/http/form";
import { Submit } from "../form/fields";
import { Form } from "../form/Form";
import "./account.css";

export function IdentityList({ identities, remove }: { identities: Identity[]; remove: FormAction }) {
  if (identities.length === 0) {
    return (
      <p className="notice">
        You came in by a link that works only once. Add an identity so that you can sign in again.
      </p>
    );
  }
  return (
    <ul className="rows">
      {identities.map(({ id, label, works }) => (
        <li key={id}>
          <div>
            <bdi>{label}</bdi>
            {!works && <p className="quiet">This site no longer offers its provider.</p>}
          </div>
          {identities.length > 1 && (
            <Form action={remove} hidden={{ id }} className="form-inline">
              <Submit className="button-link" aria-label={`Remove ${label}`}>
                Remove
              </Submit>
            </Form>
          )}
        </li>
      ))}
    </ul>
  );
}
