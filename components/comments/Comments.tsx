import { notFound } from "next/navigation";
import { blockedPeoplePath, commentsPath } from "@/lib/paths";
import { currentUser } from "@/lib/server/signIn/session";
import { readComments } from "@/lib/server/comments/comments";
import { blockedPeople } from "@/lib/server/comments/moderation";
import { parseRowId } from "@/lib/fields";
import type { FormAction } from "@/lib/server/http/form";
import type { PublishedPost } from "@/lib/server/posts/published";
import { Pager } from "../blog/Pager";
import { Submit } from "../form/fields";
import { Form } from "../form/Form";
import { CommentForm } from "./CommentForm";
import { CommentView } from "./CommentView";

type Actions = Record<"removeComment" | "blockAuthor" | "closeComments", FormAction>;

interface CommentsProps {
  post: PublishedPost;
  /** The query parameter `comments`. */
  page: string | string[] | undefined;
  actions: Actions;
}

/** A page of a post's comments, with whatever the visitor may do about them. */
export async function Comments({ post, page: given = "1", actions }: CommentsProps) {
  const user = await currentUser();
  const found = await readComments(post, parseRowId(String(given)) ?? notFound());
  const { comments, total, page, pages } = found ?? notFound();
  const isOwner = user?.id === post.blog.owner.id;
  const blocked = new Set(isOwner ? (await blockedPeople(post.blog.id)).map(({ id }) => id) : []);
  const link = (label: string, to: number) => ({ label, href: commentsPath(post, to) });
  return (
    <section id="comments" className="comments">
      <h2>{total === 0 ? "Comments" : total === 1 ? "1 comment" : `${total.toLocaleString("en")} comments`}</h2>
      {comments.map((comment) => {
        const authorId = comment.author.id;
        const isAuthor = user?.id === authorId;
        const isAuthorBlocked = authorId !== null && blocked.has(authorId);
        return (
          <CommentView key={comment.id} comment={comment} blog={post.blog} href={`#comment-${comment.id}`}>
            {(isAuthor || isOwner || user?.webmaster) && (
              <details className="comment-menu">
                <summary>{isAuthor ? "Delete…" : "Moderate…"}</summary>
                <Form action={actions.removeComment} hidden={{ id: comment.id }} className="form-inline">
                  <Submit className="button button-danger">Delete comment</Submit>
                </Form>
                {isOwner && authorId !== null && !isAuthor && !isAuthorBlocked && (
                  <Form action={actions.blockAuthor} hidden={{ id: comment.id }} className="form-inline">
                    <Submit className="button">Block this person</Submit>
                  </Form>
                )}
              </details>
            )}
            {isAuthorBlocked && <a href={blockedPeoplePath()}>Blocked</a>}
          </CommentView>
        );
      })}
      <Pager
        label="More comments"
        previous={page > 1 && link("Earlier comments", page - 1)}
        next={page < pages && link("Later comments", page + 1)}
      />
      {post.commentsClosed ? <p className="quiet">Comments are closed.</p> : <CommentForm post={String(post.id)} />}
      {isOwner && (
        <Form action={actions.closeComments} hidden={{ postId: post.id, closed: post.commentsClosed ? "" : "on" }}>
          <Submit className="button-link">{post.commentsClosed ? "Reopen comments" : "Close comments"}</Submit>
        </Form>
      )}
    </section>
  );
}
