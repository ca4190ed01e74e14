// The one place that edits the bundler's output.
//
// Turbopack reaches each package that it does not bundle through a link with a hashed name, such as
// .next/node_modules/pg-0123456789abcdef, and `npm pack` drops links. Next has no setting to leave them out, and a
// native package like sharp cannot be bundled. Calling the packages by their own names lets a build run wherever it is
// installed.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const HASH = /-[0-9a-f]{16}$/;

/** The names in a node_modules folder, with their scopes. @param {string} folder @returns {string[]} */
const packagesIn = (folder) =>
  readdirSync(folder).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(folder, name)).map((inner) => `${name}/${inner}`) : name,
  );

/**
 * Fails if the output is not as described above, so that a change in Next stops the build and not someone's install.
 * @param {string} build The folder `.next`.
 */
export function unlinkExternalPackages(build) {
  const changed = (/** @type {string} */ how) =>
    new Error(`Next's output has changed: ${how}. See scripts/externalPackages.js.`);
  const folder = join(build, "node_modules");
  const links = existsSync(folder) ? packagesIn(folder) : [];
  if (links.length === 0 || !links.every((link) => HASH.test(link))) throw changed("it has no links with hashed names");

  const server = join(build, "server");
  for (const name of readdirSync(server, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".js")) continue;
    const code = readFileSync(join(server, name), "utf8");
    const plain = code.replace(/"((?:@[\w.-]+\/)?[\w.-]+)-[0-9a-f]{16}(?=["/])/g, (match, unhashed) =>
      links.includes(match.slice(1)) ? `"${unhashed}` : match,
    );
    const left = links.find((link) => plain.includes(link));
    if (left) throw changed(`${name} names ${left} in a new way`);
    if (plain !== code) writeFileSync(join(server, name), plain);
  }
  rmSync(folder, { recursive: true });
}
