import { ProofPress } from "@/lib/markdown";

const press = new ProofPress();

addEventListener("message", ({ data }: MessageEvent<Parameters<ProofPress["proof"]>>) =>
  postMessage(press.proof(...data)),
);
