import type { Metadata } from "next";
import { ReaderNotice } from "@/components/newsletter/ReaderNotice";
import { subscribePath, unsubscribePath } from "@/lib/paths";
import { findBlogByNumber } from "@/lib/server/blogs/blogs";
import { findSubscription } from "@/lib/server/newsletter/subscriptions";
import { WORDS } from "@/lib/server/newsletter/words";

export const metadata: Metadata = { title: WORDS.unsubscribe, robots: { index: false } };

export default async function LeavePage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const token = String((await searchParams).token);
  const subscription = await findSubscription(token);
  if (!subscription) return <ReaderNotice heading={WORDS.unknownSubscriber} text={WORDS.unknownSubscriberText} />;
  const {
    email,
    hasLeft,
    blog: { id, title },
  } = subscription;
  // A suspended blog has no page to go back to.
  const blog = await findBlogByNumber(id);
  if (hasLeft) {
    return (
      <ReaderNotice blog={blog} heading={WORDS.unsubscribed} text={WORDS.unsubscribedText(title)}>
        {blog && (
          <p className="quiet">
            <a href={subscribePath(id)}>{WORDS.subscribeAgain}</a>
          </p>
        )}
      </ReaderNotice>
    );
  }
  return (
    <ReaderNotice blog={blog} heading={WORDS.unsubscribe} text={WORDS.unsubscribeText(title, email)}>
      <form className="form" method="post" action={unsubscribePath(token)}>
        <input type="hidden" name="from" value="page" />
        <button className="button button-primary">{WORDS.unsubscribe}</button>
      </form>
    </ReaderNotice>
  );
}
