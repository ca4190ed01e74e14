import type { FormAction } from "@/lib/server/http/form";
import { Submit } from "../form/fields";
import { Form } from "../form/Form";

/** Takes two presses, also without JavaScript, because the webmaster cannot undo a removal. */
export function RemoveButton({ thing, id, action }: { thing: string; id: number; action: FormAction }) {
  return (
    <details className="confirm">
      <summary className="button-link">Remove…</summary>
      <Form action={action} hidden={{ id }} className="form-inline">
        <Submit className="button button-danger">Remove {thing}</Submit>
      </Form>
    </details>
  );
}
