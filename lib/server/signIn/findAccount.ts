import { normalUrl } from "./openid/identifier";
import { db, type Prisma } from "../db/client";
import { parseRowId } from "@/lib/fields";
import { invalid } from "@/lib/refusal";

const MAX_LISTED = 10;

/** Prisma turns a comparison without case into ILIKE, and leaves its wildcards alone. */
export const withoutWildcards = (text: string) => text.replace(/[\\%_]/g, "\\$&");

/** Anyone can take any name, so a name never stands in for a number or identity. */
function matching(text: string): Prisma.UserWhereInput {
  if (/^\d+$/.test(text)) return { id: parseRowId(text) ?? 0 };
  const spellings = [text, normalUrl(text), normalUrl(`http://${text}`), normalUrl(`https://${text}`)];
  const identifiers = spellings.filter((spelling) => spelling !== null);
  const byIdentity = { identities: { some: { identifier: { in: identifiers } } } };
  if (text.includes("://")) return byIdentity;
  const same = { equals: withoutWildcards(text), mode: "insensitive" } as const;
  return { OR: [byIdentity, { name: same }, { email: same }] };
}

/** The one account that an operator means by its number, an identity, its name or its email. */
export async function findAccount(given: string): Promise<{ id: number; name: string | null }> {
  const text = given.trim();
  const found = await db.user.findMany({
    where: matching(text),
    select: { id: true, name: true },
    orderBy: { id: "asc" },
    take: MAX_LISTED,
  });
  if (found.length === 1) return found[0]!;
  const quoted = JSON.stringify(text);
  if (!found.length) throw invalid(`No account has the number, identity, name or email ${quoted}.`);
  const choices = found.map(({ id, name }) => `${id} (${name ?? "no name yet"})`).join(", ");
  throw invalid(`Several accounts match ${quoted}. Give the number of one: ${choices}.`);
}
