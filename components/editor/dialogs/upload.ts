import { readAnswer } from "@/lib/autosave/http";
import { LIMITS, MEGABYTE } from "@/lib/limits";
import { PATHS } from "@/lib/paths";
import { tooLarge } from "@/lib/refusal";

/** Uploads an image and gives its address. `fetch` cannot report progress. */
export async function upload(file: File, onProgress?: (share: number) => void, signal?: AbortSignal): Promise<string> {
  if (file.size > LIMITS.imageBytes)
    throw tooLarge(`The image is larger than the limit of ${LIMITS.imageBytes / MEGABYTE} MB.`);
  const request = new XMLHttpRequest();
  signal?.addEventListener("abort", () => request.abort());
  request.upload.addEventListener("progress", ({ loaded, total }) => onProgress?.(loaded / total));
  await new Promise((resolve) => {
    request.addEventListener("loadend", resolve);
    request.open("POST", PATHS.imagesApi);
    request.send(file);
  });
  return readAnswer<{ url: string }>(request.status, request.responseText).url;
}
