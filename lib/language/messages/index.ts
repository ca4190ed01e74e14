import { ar } from "./ar";
import { de } from "./de";
import { es } from "./es";
import { fr } from "./fr";
import { ja } from "./ja";
import { pt } from "./pt";
import type { Translation } from "./translation";
import { zh } from "./zh";

/** By language code. A key such as "pt-PT" or "zh-Hant" may hold only what differs from its language. */
export const TRANSLATIONS: Record<string, Translation> = { ar, de, es, fr, ja, pt, zh };
