// Moving a blog in and out.

export const MOVING_PATHS = {
  dataSettings: "/settings/data",
  importForm: "/settings/data/import",
  importApi: "/api/import",
  exportApi: "/api/export",
} as const;
