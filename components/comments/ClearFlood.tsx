import type { Flood } from "@/lib/server/comments/flood";
import type { FormAction } from "@/lib/server/http/form";
import { Choice, Submit } from "../form/fields";
import { Form } from "../form/Form";

const SCOPES = {
  held: "All that wait for approval",
  hour: "All by newcomers in the last hour",
  day: "All by newcomers in the last day",
  week: "All by newcomers in the last week",
};

export const counted = (count: number, one: string, many: string) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

interface ClearFloodProps {
  floods: Flood[];
  /** The blog holds first comments already. */
  isHolding: boolean;
  action: FormAction;
}

export function ClearFlood({ floods, isHolding, action }: ClearFloodProps) {
  // A longer time that holds no more comments is no further choice.
  const choices = floods.filter((flood, index) => {
    const before = floods[index - 1];
    return flood.comments !== before?.comments || flood.newest !== before.newest;
  });
  if (choices.every(({ comments }) => comments < 2)) return null;
  return (
    <details className="comment-flood">
      <summary className="button-link">Clear a flood…</summary>
      <Form action={action} hidden={{ upTo: Math.max(...floods.map(({ newest }) => newest)) }}>
        <fieldset>
          <legend>Comments to delete</legend>
          {choices.map(({ scope, comments, people }, index) => (
            <Choice
              key={scope}
              type="radio"
              name="scope"
              value={scope}
              label={SCOPES[scope]}
              hint={
                counted(comments, "comment", "comments") + (people ? ` by ${counted(people, "person", "people")}` : "")
              }
              defaultChecked={index === 0}
            />
          ))}
        </fieldset>
        <Choice name="block" label="Block the people who wrote them" />
        {!isHolding && <Choice name="hold" label="From now on, hold first comments for approval" defaultChecked />}
        <p className="quiet">
          This cannot be undone. Newcomers do not include people with an earlier comment here, or whom you have approved
          or answered.
        </p>
        <Submit className="button button-danger">Delete these comments</Submit>
      </Form>
    </details>
  );
}
