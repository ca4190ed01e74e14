import type { Command } from "commander";
import { findAccount } from "@/lib/server/signIn/findAccount";
import { accountLink } from "@/lib/server/signIn/links";
import { withDatabase } from "../database/open";

export function register(program: Command): void {
  program
    .command("link")
    .description("print a one-time link that signs in to an account")
    .argument("<user>", "the account's number, identity, name or email")
    .action((user: string) => withDatabase(async () => console.log(await accountLink((await findAccount(user)).id))));
}
