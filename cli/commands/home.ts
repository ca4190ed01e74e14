import type { Command } from "commander";
import { parseRowId } from "@/lib/fields";
import { PATHS } from "@/lib/paths";
import { invalid } from "@/lib/refusal";
import { findBlog, findHomeBlog } from "@/lib/server/blogs/blogs";
import { setHomeBlog } from "@/lib/server/blogs/home";
import { withDatabase } from "../database/open";

async function blogNumber(given: string): Promise<number | null> {
  if (given === "none") return null;
  const id = parseRowId(given) ?? (await findBlog(given))?.id;
  if (id) return id;
  throw invalid(`There is no blog "${given}". Give its number, the name in its address, or "none".`);
}

async function describeHome(): Promise<string> {
  const home = await findHomeBlog();
  if (home) return `Blog ${home.id}, "${home.title}", is the site, at ${PATHS.front}`;
  return "No blog is the home. The front page lists the posts of all.";
}

export function register(program: Command): void {
  program
    .command("home")
    .description("make one blog the site itself, at /")
    .argument("[blog]", 'its number or the name in its address, or "none" (default: print which it is)')
    .action((blog?: string) =>
      withDatabase(async () => {
        if (blog !== undefined) await setHomeBlog(await blogNumber(blog));
        console.log(await describeHome());
      }),
    );
}
