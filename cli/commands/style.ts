import { join, parse } from "node:path";
import type { Command } from "commander";
import { addStyle, listStyles, removeStyle } from "@/lib/server/styles/styles";
import { withDatabase } from "../database/open";
import { packageRoot } from "@/lib/server/packageRoot";

const FOLDER = join(packageRoot, "public/stylesheets");

export function register(program: Command): void {
  const style = program.command("style").description("manage the styles that writers choose from");
  style
    .command("add")
    .description("add a CSS file as a style, or replace the style of that name")
    .argument("<file>", "the style sheet")
    .option("--name <name>", "what to call it (default: the file's name)")
    .action(async (file: string, { name = parse(file).name }: { name?: string }) => {
      const outcome = await withDatabase(() => addStyle(name, file, FOLDER));
      if (outcome === "replaced") console.log(`Replaced the style "${name}", on every blog that uses it.`);
      else console.log(`Writers can now choose the style "${name}" in their settings.`);
    });
  style
    .command("list")
    .description("print the names of all styles")
    .action(async () => console.log((await withDatabase(() => listStyles(FOLDER))).join("\n")));
  style
    .command("remove")
    .description("remove a style; blogs that use it go back to the default")
    .argument("<name>", "the style")
    .action(async (name: string) => {
      const outcome = await withDatabase(() => removeStyle(name, FOLDER));
      if (outcome === "reverted") console.log(`The style "${name}" is again the one in ${FOLDER}.`);
      else console.log(`Removed the style "${name}".`);
    });
}
