import { proofOf } from "@/lib/markdown";
import type { AgedText } from "@/lib/wordAge";

addEventListener("message", ({ data }: MessageEvent<AgedText>) => postMessage(proofOf(data)));
