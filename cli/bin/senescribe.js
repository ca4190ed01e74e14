#!/usr/bin/env node
// Plain JavaScript with no dependencies, because in a fresh clone nothing is installed or built yet.
import { existsSync } from "node:fs";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`senescribe: Node 20.19 or later is needed, and this is ${process.versions.node}.`);
  process.exit(1);
}

// An installed package comes built, and without the build script.
const buildScript = new URL("../../scripts/build.js", import.meta.url);
if (existsSync(buildScript)) await (await import(buildScript.href)).buildCommand();

await import(new URL("../../dist/cli.js", import.meta.url).href);
