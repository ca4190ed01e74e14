import { always, SIGNED_IN, SIGNED_IN_PAGE } from "./outcomes";

export const routes = {
  "GET /settings/data": { gets: SIGNED_IN_PAGE },
  "GET /settings/data/undo/[id]": { gets: ["/signin", 404, 200] },
  "POST /settings/data/import": { gets: always("/settings") },
  "GET /settings/redirects": { gets: SIGNED_IN_PAGE },
  "GET /api/export": { gets: SIGNED_IN },
  "GET /api/import": { gets: [401, 404, 200] },
  "POST /api/import": { gets: [401, 400, 400] },
};

export const actions = {
  acceptPreview: { on: "/settings/data", fields: () => ({ previewed: Date.UTC(2100, 0) }) },
  dropImport: { on: "/settings/data", anyone: true },
  fetchImportImages: { on: "/settings/data", fields: ({ imported }) => ({ id: imported }) },
  takeBackImport: { on: "/settings/data/undo/[id]", fields: ({ imported }) => ({ id: imported }) },
  saveRedirect: { on: "/settings/redirects", anyone: true, fields: () => ({ from: "/old", to: "/" }) },
  deleteRedirect: { on: "/settings/redirects", fields: ({ redirect }) => ({ id: redirect }) },
};
