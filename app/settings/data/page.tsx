import type { Metadata } from "next";
import { ImportForm } from "@/components/moving/ImportForm";
import { ImportOutcome } from "@/components/moving/ImportOutcome";
import { SettingsNav } from "@/components/site/SettingsNav";
import { PATHS } from "@/lib/paths";
import { requirePageUser } from "@/lib/server/signIn/session";
import { findOwnBlog } from "@/lib/server/blogs/blogs";
import { MEGABYTE } from "@/lib/limits";
import { formatMegabytes, imageUsage } from "@/lib/server/images/quota";
import { UNUSED_IMAGE_DAYS } from "@/lib/server/images/sweep";
import { ENCODINGS } from "@/lib/server/import/files/codePages";
import { isRunning, readImportStatus } from "@/lib/server/import/status";

export const metadata: Metadata = { title: "Import and export" };

export default async function DataPage() {
  const user = await requirePageUser(PATHS.dataSettings);
  const [blog, images] = await Promise.all([findOwnBlog(user.id), imageUsage(user.id)]);
  const status = blog && (await readImportStatus(blog.id));
  return (
    <div className="page">
      <SettingsNav current={PATHS.dataSettings} />

      <h2>Import</h2>
      {status && <ImportOutcome status={status} />}
      {blog && !isRunning(status) && <ImportForm encodings={ENCODINGS} />}
      {!blog && (
        <p>
          <a href={PATHS.openBlog}>Open your blog</a> first. Then you can bring in posts from WordPress, Jekyll, Hugo or
          another Senescribe.
        </p>
      )}

      <h2>Export</h2>
      <div className="form">
        <p>
          One zip with your posts and drafts as Markdown, their images and comments, and the age of every word. It also
          holds each post’s history, <strong>including text that you deleted</strong>, so take care who gets it.
        </p>
        <a className="button" href={PATHS.exportApi} download>
          Download export
        </a>
      </div>

      <h2>Images</h2>
      <p>
        Your images take {formatMegabytes(images.usedBytes / MEGABYTE)} of your quota of{" "}
        {formatMegabytes(images.quotaMegabytes)}. One that no text or history uses is kept for at least{" "}
        {UNUSED_IMAGE_DAYS} days, and then erased.
      </p>
    </div>
  );
}
