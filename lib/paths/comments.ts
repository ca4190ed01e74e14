// Comments and people.
import type { Addressed } from "./blogs";
import { withQuery } from "./query";

export const COMMENT_PATHS = {
  controls: "/controls",
  comments: "/comments",
  sendComment: "/comments/send",
  unsentComment: "/comments/unsent",
  stopCommentMail: "/comments/mail/stop",
  commentMail: "/comments/mail",
  receivedComments: "/dashboard/comments",
  webmasterComments: "/webmaster/comments",
} as const;

export const commentPagePath = (post: Addressed, page: number) =>
  withQuery(post.path, { comments: page > 1 ? page : undefined });

/** The heading of a post's comments, on one page of them. */
export const commentsPath = (post: Addressed, page = 1) => `${commentPagePath(post, page)}#comments`;

/** Leads to a comment on whichever page it now is. */
export const commentPermalink = (id: number) => `/comments/${id}`;

export const replyPath = (commentId: number) => `${commentPermalink(commentId)}/reply`;
export const editCommentPath = (id: number) => `${commentPermalink(id)}/edit`;

/** The dashboard's list of comments: all of them or those that are held, from the newest or before one. */
export const inboxPath = (query: { held?: 1; before?: number }) => withQuery(COMMENT_PATHS.receivedComments, query);
export const heldCommentsPath = () => inboxPath({ held: 1 });

/** Mail about comments: the address in each that stops them, and the page that it opens. */
export const stopCommentMailPath = (token: string) => withQuery(COMMENT_PATHS.stopCommentMail, { token });
export const commentMailPath = (token: string) => withQuery(COMMENT_PATHS.commentMail, { token });

/** A comment that is not posted yet: the address that posts it after a sign-in, and the page that shows it. */
export const sendCommentPath = (token: string) => withQuery(COMMENT_PATHS.sendComment, { token });
export const unsentCommentPath = (token: string) => withQuery(COMMENT_PATHS.unsentComment, { token });

/** What the visitor may do about a post and one page of its comments, or about a person. */
export const controlsPath = (about: { post?: number; comments?: number; person?: number }) =>
  withQuery(COMMENT_PATHS.controls, about);

export const profilePath = (userId: number) => `/people/${userId}`;
export const friendsOpmlPath = (userId: number) => `${profilePath(userId)}/friends.opml`;
