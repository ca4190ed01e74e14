import "server-only";
import { types } from "node:util";
import { pino } from "pino";

/** One JSON object per line on standard output. Log ids and causes, never secrets, addresses or anyone's text. */
export const log = pino({
  base: undefined,
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  serializers: { error: describeError },
});

/** An error's kind and place. Its message is left out: database errors quote the values of the query. */
function describeError(error: unknown) {
  // An error made in another context, as some of Next's are, is no instance of our Error.
  if (!(error instanceof Error || types.isNativeError(error))) return { type: typeof error };
  const frames = error.stack?.replace(error.message, "").match(/(?<=^ +at ).*/gm);
  return { type: error.name, code: "code" in error ? error.code : undefined, stack: frames?.slice(0, 8) };
}
