// Moving a blog in and out.
import { withQuery } from "./query";

export const MOVING_PATHS = {
  dataSettings: "/settings/data",
  importForm: "/settings/data/import",
  redirectSettings: "/settings/redirects",
  importApi: "/api/import",
  exportApi: "/api/export",
} as const;

/** The page that asks before an import is undone. */
export const undoImportPath = (importId: number) => `${MOVING_PATHS.dataSettings}/undo/${importId}`;

export const importUndonePath = () => withQuery(MOVING_PATHS.dataSettings, { undone: 1 });

export const redirectsPath = (query: { q?: string; before?: number }) =>
  withQuery(MOVING_PATHS.redirectSettings, query);
