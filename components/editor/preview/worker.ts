import { DraftRenderer } from "@/lib/markdown/draftRenderer";

const renderer = new DraftRenderer();

addEventListener("message", ({ data }: MessageEvent<Parameters<DraftRenderer["update"]>>) =>
  postMessage(renderer.update(...data)),
);
