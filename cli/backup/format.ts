// A backup is one gzip stream: a manifest as a line of JSON, then each table in the text format of COPY,
// ended by a line `\.`. Gzip's checksum shows a damaged or cut-off file.
import { z } from "zod";

export const FORMAT = "senescribe-backup";
export const FORMAT_VERSION = 1;
export const END_OF_TABLE = "\\.";

export const manifestSchema = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  /** The schema that the rows belong to. */
  migrations: z.array(z.string()),
  /** In the order of the file, where a table follows those that it refers to. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  /** The last number that each sequence gave, so that a deleted blog's number is never given again. */
  sequences: z.record(z.string(), z.string()),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Table = Manifest["tables"][number];
