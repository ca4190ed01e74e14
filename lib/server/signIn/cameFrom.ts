import { headers } from "next/headers";
import { returnPath } from "./returnPath";

/** The page of this site that the visitor was on, or else `fallback`. */
export const cameFrom = async (fallback: string) => returnPath((await headers()).get("referer")) ?? fallback;
