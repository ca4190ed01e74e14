import { route } from "@/lib/server/http/route";
import { missing } from "@/lib/refusal";

const unknown = route(() => Promise.reject(missing("route")));

export const GET = unknown;
export const POST = unknown;
export const PUT = unknown;
export const DELETE = unknown;
