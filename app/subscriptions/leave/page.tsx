import { noticeLanguage, ReaderNotice } from "@/components/newsletter/ReaderNotice";
import { translator } from "@/lib/language";
import { subscribePath, unsubscribePath } from "@/lib/paths";
import { findBlogByNumber } from "@/lib/server/blogs/blogs";
import { findSubscription } from "@/lib/server/newsletter/subscriptions";

export default async function LeavePage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const token = String((await searchParams).token);
  const subscription = await findSubscription(token);
  // A suspended blog has no page to go back to.
  const blog = subscription && (await findBlogByNumber(subscription.blog.id));
  const page = { blog, language: await noticeLanguage(subscription?.blog ?? null) };
  const t = translator(page.language);
  if (!subscription) {
    const text = t("newsletter.unknownSubscriberText");
    return <ReaderNotice {...page} heading={t("newsletter.unknownSubscriber")} text={text} />;
  }
  const values = { blog: subscription.blog.title, email: subscription.email };
  if (subscription.hasLeft) {
    return (
      <ReaderNotice {...page} heading={t("newsletter.unsubscribed")} text={t("newsletter.unsubscribedText", values)}>
        {blog && (
          <p className="quiet">
            <a href={subscribePath(blog.id)}>{t("newsletter.subscribeAgain")}</a>
          </p>
        )}
      </ReaderNotice>
    );
  }
  return (
    <ReaderNotice {...page} heading={t("newsletter.unsubscribe")} text={t("newsletter.unsubscribeText", values)}>
      <form className="form" method="post" action={unsubscribePath(token)}>
        <input type="hidden" name="from" value="page" />
        <button className="button button-primary">{t("newsletter.unsubscribe")}</button>
      </form>
    </ReaderNotice>
  );
}
