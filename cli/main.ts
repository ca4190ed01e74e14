import { Command } from "commander";
import { Refusal } from "@/lib/refusal";
import { version } from "@/lib/server/packageRoot";

const program = new Command("senescribe")
  .description("A blog that remembers when each word was written.")
  .version(version, "-v, --version")
  .showHelpAfterError("Try `senescribe --help`.");

// Commander's own default command would take a mistyped one for its argument.
const argv = process.argv.length > 2 ? process.argv : [...process.argv, "start"];

const isServer = argv[2] === "start";

const COMMANDS = [
  () => import("./commands/start"),
  () => import("./commands/link"),
  () => import("./commands/home"),
  () => import("./commands/style"),
  () => import("./commands/import"),
  () => import("./commands/export"),
  () => import("./commands/backup"),
  () => import("./commands/mail"),
];
// A server would keep the other commands in its memory for as long as it runs.
for (const load of isServer ? COMMANDS.slice(0, 1) : COMMANDS) (await load()).register(program);

try {
  await program.parseAsync(argv);
} catch (error) {
  // A refusal says what to do, and so does the system when it refuses a file. Anything else is our fault.
  if (!(error instanceof Refusal || (error instanceof Error && "syscall" in error))) throw error;
  console.error(`senescribe: ${error.message.replace(/^E[A-Z]+: (.+?), \w+ '(.*?)(?:\.unfinished)?'$/, "$2: $1")}`);
  process.exit(1);
}

// After a migration, Prisma's schema engine leaves a timer that would keep a finished command for ten seconds.
if (!isServer) process.stdout.write("", () => process.stderr.write("", () => process.exit()));
