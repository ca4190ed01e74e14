import { OWNER, PUBLIC, SIGNED_IN, SIGNED_IN_PAGE, WEBMASTER_PAGE } from "./outcomes";

export const routes = {
  "GET /write/offline": { gets: PUBLIC },
  "GET /dashboard": { gets: SIGNED_IN_PAGE },
  "GET /settings": { gets: SIGNED_IN_PAGE },
  "GET /webmaster": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /webmaster/posts": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /webmaster/images": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /webmaster/invitations": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "PUT /api/blog": { gets: SIGNED_IN, request: { title: "Renamed" } },
  "POST /api/images": { gets: [401, 415, 415] },
  "GET /api/posts": { gets: SIGNED_IN },
  "POST /api/posts": { gets: SIGNED_IN },
  "DELETE /api/posts/[id]": { gets: OWNER },
  "GET /api/posts/[id]/draft": { gets: OWNER },
  "GET /api/posts/[id]/history": { gets: OWNER },
  "POST /api/posts/[id]/autosave": { gets: OWNER, request: { base: 2, key: "k", text: "Changed" } },
  "POST /api/posts/[id]/publish": { gets: OWNER, request: { base: 2 } },
  "POST /api/posts/[id]/discard": { gets: OWNER, request: { base: 2 } },
  "POST /api/posts/[id]/restore": { gets: OWNER, request: { base: 2, version: 1 } },
  "POST /api/posts/[id]/forget": { gets: OWNER },
  "POST /api/posts/[id]/unpublish": { gets: OWNER },
  "POST /api/posts/[id]/undelete": { gets: OWNER },
};

export const actions = {
  openBlog: { on: "/start", anyone: true, fields: () => ({ title: "Renamed" }) },
  saveSettings: { on: "/settings", anyone: true, fields: () => ({ title: "Renamed" }) },
  savePost: { on: "/write/[id]", fields: ({ post }) => ({ id: post.id, base: 2, title: "", text: "Changed" }) },
  changePost: { on: "/dashboard", fields: ({ post }) => ({ id: post.id, intent: "delete" }) },
  suspendAccount: { on: "/webmaster", asWebmaster: true, fields: ({ blocked }) => ({ id: blocked, suspended: 1 }) },
  removeAnyPost: { on: "/webmaster/posts", asWebmaster: true, fields: ({ post }) => ({ id: post.id }) },
  chooseAdmission: { on: "/webmaster/invitations", asWebmaster: true, fields: () => ({ who: "anyone" }) },
  invite: { on: "/webmaster/invitations", asWebmaster: true },
  changeSiteImageQuota: { on: "/webmaster/images", asWebmaster: true, fields: () => ({ megabytes: 1000 }) },
  changeOwnImageQuota: {
    on: "/webmaster/images",
    asWebmaster: true,
    fields: ({ blocked }) => ({ id: blocked, megabytes: 5 }),
  },
  cancelInvitation: { on: "/webmaster/invitations", asWebmaster: true, fields: () => ({ id: 1 }) },
};
