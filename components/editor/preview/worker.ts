import { DraftRenderer } from "@/lib/markdown/draftRenderer";

const renderer = new DraftRenderer();

addEventListener("message", async ({ data }: MessageEvent<Parameters<DraftRenderer["update"]>>) =>
  postMessage(await renderer.update(...data)),
);
