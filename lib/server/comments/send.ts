// A comment's way from the form to the post. Each step returns where the browser goes next.
import { commentPermalink, PATHS, sendCommentPath, signInPath, unsentCommentPath, welcomePath } from "@/lib/paths";
import { Refusal } from "@/lib/refusal";
import { rateLimit } from "../rateLimit/rateLimit";
import { clearUnfinished, setUnfinished, unfinishedPath } from "../signIn/nextPage";
import { currentUser, type Visitor } from "../signIn/session";
import { visitorNetwork } from "../signIn/entry";
import { addComment, requireAccepted } from "./add";
import type { Place } from "./comments";
import { type CommentFields, parseComment } from "./fields";
import { inLanguage } from "./problems";
import { commentPath } from "./threads";
import { findUnsent, isWorthKeeping, keepUnsent, markSent, postOf } from "./unsent";

/** Where its author sees a comment: on the post, or on a page of its own while it is held. */
export const sentCommentPath = async (comment: Place & { held: boolean }) =>
  comment.held ? commentPermalink(comment.id) : ((await commentPath(comment)) ?? PATHS.front);

const signInFirst = (user: Visitor | null, next: string) => (user ? welcomePath(next) : signInPath(next));

async function keep(fields: CommentFields, refusal?: Refusal): Promise<string> {
  await rateLimit("unsentComment", await visitorNetwork());
  return keepUnsent(fields, refusal);
}

/** Posts a comment, or keeps it while its writer signs in. `token` names an unsent comment that this one replaces. */
export async function sendComment(fields: CommentFields, token?: string): Promise<string> {
  const user = await currentUser();
  const comment = parseComment(fields);
  if (!user?.name) {
    await requireAccepted(comment);
    const next = sendCommentPath(await keep(fields));
    await setUnfinished(next);
    return signInFirst(user, next);
  }
  const added = await addComment(user.id, comment);
  if (token) await markSent(token, added.id);
  return sentCommentPath(added);
}

/** Keeps refused words with the reason, and gives their token. Being signed out is no reason by the time they are shown. */
export async function keepRefused(fields: CommentFields, error: unknown): Promise<string> {
  if (!(error instanceof Refusal) || !isWorthKeeping(fields)) throw error;
  if (error.status === 401) return keep(fields);
  return keep(fields, inLanguage(error, (await postOf(fields))?.blog.language ?? "en"));
}

/** The page that gives a refused comment back to its writer. */
export const giveBack = async (fields: CommentFields, error: unknown) =>
  unsentCommentPath(await keepRefused(fields, error));

/** Posts a kept comment once its writer has signed in. Any other browser is shown it first, with a button. */
export async function sendKeptComment(token: string): Promise<string> {
  const [user, unsent, here] = [await currentUser(), await findUnsent(token), sendCommentPath(token)];
  if (unsent?.commentId) return commentPermalink(unsent.commentId);
  if (!unsent || (await unfinishedPath()) !== here) return unsentCommentPath(token);
  if (!user?.name) return signInFirst(user, here);
  await clearUnfinished();
  return sendComment(unsent, token).catch((error: unknown) => giveBack(unsent, error));
}
