import { CommentPage } from "@/components/comments/CommentPage";
import { PostButton } from "@/components/controls/PostButton";
import { translator } from "@/lib/language";
import { stopCommentMailPath } from "@/lib/paths";
import { findBlogByNumber, findHomeBlog } from "@/lib/server/blogs/blogs";
import { findMailing } from "@/lib/server/comments/mail/choices";

/** What the link in a mail opens. Scanners open it too, so it changes nothing until its button is pressed. */
export default async function CommentMailPage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const token = String((await searchParams).token);
  const mailing = await findMailing(token);
  const blog = (mailing?.blogId && (await findBlogByNumber(mailing.blogId))) || (await findHomeBlog());
  const t = translator(blog?.language ?? "en");
  if (!mailing) {
    return (
      <CommentPage heading={t("comments.mail.unknown")} blog={blog}>
        <p>{t("comments.mail.unknownText")}</p>
      </CommentPage>
    );
  }
  const { topic, stopped } = mailing;
  const stop = t(`comments.mail.${topic}.stop`);
  return (
    <CommentPage heading={stopped ? t("comments.mail.stopped") : stop} blog={blog}>
      <p>{t(`comments.mail.${topic}.${stopped ? "isOff" : "isOn"}`)}</p>
      <PostButton
        action={stopCommentMailPath(token)}
        fields={{ from: "page", resume: stopped ? "1" : undefined }}
        className={stopped ? "button" : "button button-primary"}
      >
        {stopped ? t("comments.mail.resume") : stop}
      </PostButton>
    </CommentPage>
  );
}
