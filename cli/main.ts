import { runCommand } from "./program";

// Commander's own default command would take a mistyped one for its argument.
const args = process.argv.length > 2 ? process.argv.slice(2) : ["start"];

if (!(await runCommand(args))) process.exit(1);

// After a migration, Prisma's schema engine leaves a timer that would keep a finished command for ten seconds.
if (args[0] !== "start") process.stdout.write("", () => process.stderr.write("", () => process.exit()));
