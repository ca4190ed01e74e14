import type { Blog } from "@/lib/server/blogs/blogs";
import type { FormAction } from "@/lib/server/http/form";
import type { ListedMailing } from "@/lib/server/newsletter/mailings";
import "../account/account.css";
import { Day } from "../blog/Day";
import { Submit } from "../form/fields";
import { Form } from "../form/Form";
import { KeepFresh } from "../moving/KeepFresh";
import "./newsletter.css";

const count = (number: number) => number.toLocaleString("en");

export function describeMailing({ state, total, sent, failed, isHeldUp }: ListedMailing): string {
  const share = `${count(sent)} of ${count(total)}`;
  const start = {
    sending: `${share} sent so far.`,
    sent: `Sent to ${sent === total ? count(sent) : share}.`,
    stopped: `Stopped after ${share}.`,
    restored: `${total ? `Stopped after ${share}` : "Not mailed"}, because the site was restored from a backup.`,
  }[state];
  const heldUp = isHeldUp && "The mail server is not taking mail just now. Sending goes on when it does.";
  return [start, failed && `${count(failed)} could not be delivered.`, heldUp].filter(Boolean).join(" ");
}

export function Mailings({ blog, mailings, stop }: { blog: Blog; mailings: ListedMailing[]; stop: FormAction }) {
  if (mailings.length === 0) return null;
  return (
    <section aria-labelledby="mailings">
      <h2 id="mailings">Mailed posts</h2>
      <ul className="rows mailings">
        {mailings.map((mailing) => {
          const { postId, title, state, sent, failed, total, createdAt } = mailing;
          return (
            <li key={postId}>
              <div>
                <bdi>{title}</bdi>
                {state === "sending" && <progress max={total} value={sent + failed} aria-label={`Sending ${title}`} />}
                <p className="quiet">
                  <Day date={createdAt} blog={blog} /> · {describeMailing(mailing)}
                </p>
              </div>
              {state === "sending" && (
                <Form action={stop} hidden={{ id: postId }} className="form-inline">
                  <Submit className="button button-danger" aria-label={`Stop sending ${title}`}>
                    Stop
                  </Submit>
                </Form>
              )}
            </li>
          );
        })}
      </ul>
      {mailings.some(({ state, isHeldUp }) => state === "sending" && !isHeldUp) && <KeepFresh />}
    </section>
  );
}
