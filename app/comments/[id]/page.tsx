import { notFound, redirect } from "next/navigation";
import { findCommentPath } from "@/lib/server/comments/comments";
import { parseRowId } from "@/lib/fields";

/** A lasting address for a comment, whose page changes as others are deleted. */
export default async function CommentPage({ params }: { params: Promise<{ id: string }> }) {
  redirect((await findCommentPath(parseRowId((await params).id) ?? notFound())) ?? notFound());
}
