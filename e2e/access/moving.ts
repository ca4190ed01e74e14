import { always, SIGNED_IN, SIGNED_IN_PAGE } from "./outcomes";

export const routes = {
  "GET /settings/data": { gets: SIGNED_IN_PAGE },
  "POST /settings/data/import": { gets: always("/settings") },
  "GET /api/export": { gets: SIGNED_IN },
  "GET /api/import": { gets: [401, 404, 404] },
  "POST /api/import": { gets: [401, 400, 400] },
};
