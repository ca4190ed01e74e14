import { noticeLanguage, ReaderNotice } from "@/components/newsletter/ReaderNotice";
import { parseRowId } from "@/lib/fields";
import { translator } from "@/lib/language";
import { PATHS } from "@/lib/paths";
import { findBlogByNumber } from "@/lib/server/blogs/blogs";
import { findRequest } from "@/lib/server/newsletter/subscriptions";

export default async function ConfirmPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const query = await searchParams;
  const token = String(query.token);
  const request = await findRequest(token);
  const blog = request?.blog ?? (await findBlogByNumber(parseRowId(String(query.blog)) ?? 0));
  const page = { blog, language: await noticeLanguage(blog) };
  const t = translator(page.language);
  if (!request)
    return <ReaderNotice {...page} heading={t("newsletter.spentLink")} text={t("newsletter.spentLinkText")} />;
  const text = t("newsletter.confirmText", { blog: request.blog.title, email: request.email });
  return (
    <ReaderNotice {...page} heading={t("newsletter.confirmLink")} text={text}>
      <form className="form" method="post" action={PATHS.subscriptionConfirmed}>
        <input type="hidden" name="token" value={token} />
        <input type="hidden" name="blog" value={request.blog.id} />
        <button className="button button-primary">{t("newsletter.confirm")}</button>
      </form>
    </ReaderNotice>
  );
}
