import { bear } from "./bear/bear";
import { blogger } from "./blogger/blogger";
import type { Engine } from "./engine";
import { ghost } from "./ghost/ghost";
import { medium } from "./medium/medium";
import { substack } from "./substack/substack";
import { writeFreely } from "./writefreely/writeFreely";

/** The first that recognises a file reads it. docs/engines.md says how to add one. */
export const ENGINES: Engine[] = [ghost, substack, medium, blogger, bear, writeFreely];
