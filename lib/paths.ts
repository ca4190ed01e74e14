// Every address of this site, as a percent-encoded path. `absoluteUrl` makes a full address of one.
import { fold } from "./slug";

/** The addresses that are always the same. */
export const PATHS = {
  front: "/",
  search: "/search",
  friends: "/friends",
  controls: "/controls",
  signIn: "/signin",
  signedInAgain: "/signin/renewed",
  invitation: "/signin/invitation",
  emailSent: "/signin/sent",
  emailLink: "/signin/email",
  comments: "/comments",
  sendComment: "/comments/send",
  unsentComment: "/comments/unsent",
  stopCommentMail: "/comments/mail/stop",
  commentMail: "/comments/mail",
  welcome: "/welcome",
  openBlog: "/start",
  write: "/write",
  offlineEditor: "/write/offline",
  dashboard: "/dashboard",
  receivedComments: "/dashboard/comments",
  blogSettings: "/settings",
  accountSettings: "/settings/account",
  newSignInKey: "/settings/account/key",
  deleteAccount: "/settings/account/delete",
  dataSettings: "/settings/data",
  importForm: "/settings/data/import",
  webmaster: "/webmaster",
  webmasterPosts: "/webmaster/posts",
  webmasterComments: "/webmaster/comments",
  webmasterImages: "/webmaster/images",
  invitations: "/webmaster/invitations",
  webmasterMail: "/webmaster/mail",
  newsletter: "/dashboard/newsletter",
  subscriptions: "/subscriptions",
  subscriptionConfirmed: "/subscriptions/confirmed",
  subscribersApi: "/api/subscribers",
  oneTimeLink: "/auth/link",
  askEmailLink: "/auth/email",
  useEmailLink: "/auth/email/use",
  useSignInKey: "/auth/key",
  saveSignInKey: "/auth/key/new",
  passkeyOptions: "/auth/passkey/options",
  passkey: "/auth/passkey",
  openId: "/auth/openid",
  openIdReturn: "/auth/openid/return",
  oidc: "/auth/oidc",
  oidcReturn: "/auth/oidc/return",
  renewSignIn: "/auth/renew",
  signOut: "/auth/signout",
  postsApi: "/api/posts",
  imagesApi: "/api/images",
  importApi: "/api/import",
  exportApi: "/api/export",
  sitemap: "/sitemap.xml",
} as const;

type Query = Record<string, string | number | undefined>;

/** `path` with these parameters added to any that it has. Those that are undefined are left out. */
export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return given.length ? `${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams(given)}` : path;
}

// Blogs and posts

interface Slugged {
  slug: string;
}

interface Addressed {
  path: string;
}

export const FEED_FORMATS = ["rss", "atom", "json"] as const;
export type FeedFormat = (typeof FEED_FORMATS)[number];

export const FEED_MEDIA_TYPES: Record<FeedFormat, string> = {
  rss: "application/rss+xml",
  atom: "application/atom+xml",
  json: "application/feed+json",
};

/** Other routes lie where a blog or a post of these names would. */
export const RESERVED_BLOG_SLUGS = [...FEED_FORMATS];
export const RESERVED_POST_SLUGS = ["archive", "search", "tag"];

export const blogPath = (blog: Slugged) => `/blog/${encodeURIComponent(blog.slug)}`;
export const postPath = (blog: Slugged, slug: string) => `${blogPath(blog)}/${encodeURIComponent(slug)}`;
export const tagPath = (blog: Slugged & { language: string }, tag: string) =>
  `${blogPath(blog)}/tag/${encodeURIComponent(fold(tag, blog.language))}`;

/** A blog's archive, or one month of it, spelled as 2024-03. */
export const archivePath = (blog: Slugged, month?: string) => `${blogPath(blog)}/archive${month ? `/${month}` : ""}`;

/** The search of a blog, or without one of the whole site. */
export const searchPath = (blog?: Slugged, words?: string) =>
  withQuery(blog ? `${blogPath(blog)}/search` : PATHS.search, { q: words });

/** A blog's feed, or without one the whole site's. */
export const feedPath = (format: FeedFormat, blog?: { id: number }) =>
  blog ? `/blog/${format}/${blog.id}` : `/feed/${format}`;

/** A file beside a published post. */
export const postFilePath = (post: Addressed, file: "words.json" | "replay.json" | "preview.png") =>
  `${post.path}/${file}`;

export const imagePath = (id: string) => `/images/${id}`;
export const imageVariantPath = (id: string, width: number) => withQuery(imagePath(id), { w: width });

export const stylePath = (name: string, confined = false) =>
  `/styles/${encodeURIComponent(name)}.css${confined ? "?confined" : ""}`;

// Comments and people

export const commentPagePath = (post: Addressed, page: number) =>
  withQuery(post.path, { comments: page > 1 ? page : undefined });

/** The heading of a post's comments, on one page of them. */
export const commentsPath = (post: Addressed, page = 1) => `${commentPagePath(post, page)}#comments`;

/** Leads to a comment on whichever page it now is. */
export const commentPermalink = (id: number) => `/comments/${id}`;

export const replyPath = (commentId: number) => `${commentPermalink(commentId)}/reply`;
export const editCommentPath = (id: number) => `${commentPermalink(id)}/edit`;

/** The dashboard's list of comments: all of them or those that are held, from the newest or before one. */
export const inboxPath = (query: { held?: 1; before?: number }) => withQuery(PATHS.receivedComments, query);
export const heldCommentsPath = () => inboxPath({ held: 1 });

/** Mail about comments: the address in each that stops them, and the page that it opens. */
export const stopCommentMailPath = (token: string) => withQuery(PATHS.stopCommentMail, { token });
export const commentMailPath = (token: string) => withQuery(PATHS.commentMail, { token });

/** A comment that is not posted yet: the address that posts it after a sign-in, and the page that shows it. */
export const sendCommentPath = (token: string) => withQuery(PATHS.sendComment, { token });
export const unsentCommentPath = (token: string) => withQuery(PATHS.unsentComment, { token });

/** What the visitor may do about a post and one page of its comments, or about a person. */
export const controlsPath = (about: { post?: number; comments?: number; person?: number }) =>
  withQuery(PATHS.controls, about);

export const profilePath = (userId: number) => `/people/${userId}`;
export const friendsOpmlPath = (userId: number) => `${profilePath(userId)}/friends.opml`;

// Subscribing by email

export const subscribePath = (blogId: number, query: { done?: "asked" | "confirmed"; problem?: string } = {}) =>
  withQuery(`${PATHS.subscriptions}/blog/${blogId}`, query);
export const confirmSubscriptionPath = (token?: string) => withQuery(`${PATHS.subscriptions}/confirm`, { token });

/** The address in mail, which must work for ever. A POST unsubscribes, and a GET leads to `leavePath`. */
export const unsubscribePath = (token: string) => withQuery(`${PATHS.subscriptions}/unsubscribe`, { token });
export const leavePath = (token: string) => withQuery(`${PATHS.subscriptions}/leave`, { token });

// Signing in. `next` is the page to go on to.

export const signInPath = (next: string) => withQuery(PATHS.signIn, { next });
export const welcomePath = (next: string) => withQuery(PATHS.welcome, { next });
export const openBlogPath = (next: string) => withQuery(PATHS.openBlog, { next });
export const identitiesPath = (query: Query = {}) => `${withQuery(PATHS.accountSettings, query)}#identities`;

// Writing

export const editorPath = (postId: number) => `${PATHS.write}/${postId}`;
export const resumedEditorPath = (postId: number) => `${editorPath(postId)}?resumed`;
export const anotherPostPath = () => `${PATHS.write}?another`;
/** The secret address of a draft. */
export const sharePath = (token: string) => `/share/${token}`;
export const blockedPeoplePath = () => `${PATHS.blogSettings}#blocked`;

/** A post in the API, or one of the routes under it, such as "publish". */
export const postApiPath = (postId: number, action?: string) =>
  `${PATHS.postsApi}/${postId}${action ? `/${action}` : ""}`;
