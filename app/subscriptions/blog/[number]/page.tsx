import type { Metadata } from "next";
import { ReaderNotice } from "@/components/newsletter/ReaderNotice";
import { SubscribeForm } from "@/components/newsletter/SubscribeForm";
import { parseRowId } from "@/lib/fields";
import { findBlogByNumber } from "@/lib/server/blogs/blogs";
import { newsletterState } from "@/lib/server/blogs/newsletter";
import { typedAddress } from "@/lib/server/newsletter/typedAddress";
import { WORDS } from "@/lib/server/newsletter/words";

export const metadata: Metadata = { title: WORDS.subscribe, robots: { index: false } };

interface Props {
  params: Promise<{ number: string }>;
  searchParams: Promise<{ done?: unknown; problem?: unknown }>;
}

export default async function SubscribePage({ params, searchParams }: Props) {
  const id = parseRowId((await params).number);
  const blog = id ? await findBlogByNumber(id) : null;
  const { done, problem } = await searchParams;
  if (blog && done === "confirmed")
    return <ReaderNotice blog={blog} heading={WORDS.confirmed} text={WORDS.confirmedText(blog.title)} />;
  if (!blog || (await newsletterState(blog.id)) !== "on")
    return <ReaderNotice blog={blog} heading={WORDS.noNewsletter} />;
  if (done === "asked") {
    return (
      <ReaderNotice blog={blog} heading={WORDS.checkMail} text={WORDS.checkMailText}>
        <p className="quiet">{WORDS.checkMailHint}</p>
      </ReaderNotice>
    );
  }
  const message = Object.entries(WORDS.problems).find(([code]) => code === problem)?.[1] ?? WORDS.problems.other;
  return (
    <ReaderNotice blog={blog} heading={WORDS.subscribeTo(blog.title)}>
      <SubscribeForm blog={blog} refused={problem ? { message, email: await typedAddress() } : undefined} />
    </ReaderNotice>
  );
}
