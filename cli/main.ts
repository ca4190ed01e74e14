import { Command } from "commander";
import { Refusal } from "@/lib/refusal";
import { register as backup } from "./commands/backup";
import { register as exporting } from "./commands/export";
import { register as home } from "./commands/home";
import { register as importing } from "./commands/import";
import { register as link } from "./commands/link";
import { register as mail } from "./commands/mail";
import { register as start } from "./commands/start";
import { register as style } from "./commands/style";
import { version } from "@/lib/server/packageRoot";

const program = new Command("senescribe")
  .description("A blog that remembers when each word was written.")
  .version(version, "-v, --version")
  .showHelpAfterError("Try `senescribe --help`.");

for (const register of [start, link, home, style, importing, exporting, backup, mail]) register(program);

try {
  // Commander's own default command would take a mistyped one for its argument.
  await program.parseAsync(process.argv.length > 2 ? process.argv : [...process.argv, "start"]);
} catch (error) {
  // A refusal says what to do, and so does the system when it refuses a file. Anything else is our fault.
  if (!(error instanceof Refusal || (error instanceof Error && "syscall" in error))) throw error;
  console.error(`senescribe: ${error.message.replace(/^E[A-Z]+: (.+?), \w+ '(.*?)(?:\.unfinished)?'$/, "$2: $1")}`);
  process.exit(1);
}
