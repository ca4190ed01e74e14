import { always, PUBLIC, SIGNED_IN_PAGE, WEBMASTER_PAGE } from "./outcomes";

export const routes = {
  "GET /people/[id]/friends.opml": { gets: PUBLIC },
  "GET /comments/[id]": { gets: always("/blog") },
  "POST /comments": { gets: always(404) },
  "GET /comments/send": { gets: always("/comments") },
  "GET /comments/unsent": { gets: PUBLIC },
  "GET /dashboard/comments": { gets: SIGNED_IN_PAGE },
  "GET /friends": { gets: SIGNED_IN_PAGE },
  "GET /webmaster/comments": { gets: WEBMASTER_PAGE, asWebmaster: true },
};

export const actions = {
  unblockPerson: { on: "/settings", anyone: true, fields: ({ blocked }) => ({ id: blocked }) },
  toggleFriend: { on: "/people/[id]", anyone: true, fields: ({ blocked }) => ({ id: blocked, add: 1 }) },
  markCommentsRead: { on: "/dashboard", anyone: true, fields: ({ remark }) => ({ upTo: remark }) },
  removeComment: { on: "/blog/[blog]/[post]", fields: ({ remark }) => ({ id: remark }) },
  blockAuthor: { on: "/blog/[blog]/[post]", fields: ({ remark }) => ({ id: remark }) },
  closeComments: { on: "/blog/[blog]/[post]", fields: ({ post }) => ({ postId: post.id, closed: "on" }) },
  removeAnyComment: { on: "/webmaster/comments", asWebmaster: true, fields: ({ remark }) => ({ id: remark }) },
};
