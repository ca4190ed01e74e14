import { LIMITS, MEGABYTE } from "@/lib/limits";
import { invalid } from "@/lib/refusal";
import { fetchBytes } from "../../signIn/outgoing/fetchPage";
import { type Problem, problemOf } from "../../signIn/problems";

const TIMEOUT_SECONDS = 30;

export const NO_ANSWER = "Its site could not be found or did not answer.";
export const TOO_SLOW = `Its site did not send it within ${TIMEOUT_SECONDS} seconds.`;

const REASONS: Partial<Record<Problem, string>> = {
  private_address: "It is at a private or loopback address, which this site is not allowed to reach.",
  too_large: `It is larger than the limit of ${LIMITS.imageBytes / MEGABYTE} MB.`,
  too_slow: TOO_SLOW,
  too_many_redirects: `Its address redirects more than the limit of ${LIMITS.signInRedirects} times.`,
};

/** The full address of a remote image. A path is on the old site, which may lie in a folder that the path leaves out. */
export function fullAddress(address: string, oldSite: string | null): URL {
  if (address.startsWith("//")) return fullAddress(`https:${address}`, null);
  if (address.startsWith("/") && !oldSite) throw invalid("Its address is only a path. Give the old site’s address.");
  const folder = oldSite ? new URL(oldSite).pathname.replace(/\/$/, "") : "";
  const full = address.startsWith("/")
    ? oldSite + address.slice(address.startsWith(`${folder}/`) ? folder.length : 0)
    : address;
  if (!URL.canParse(full)) throw invalid("Its address is malformed.");
  return new URL(full);
}

/** Fetches a file within the reach that sign-in has, or refuses with the reason. */
export async function download(url: URL): Promise<Buffer> {
  const { status, bytes } = await fetchBytes(url.href, {
    headers: { accept: "image/*" },
    maxBytes: LIMITS.imageBytes,
    timeoutMs: TIMEOUT_SECONDS * 1000,
  }).catch((error: unknown) => {
    throw invalid(REASONS[problemOf(error)!] ?? NO_ANSWER);
  });
  if (status !== 200) throw invalid(`Its site answered with status ${status}.`);
  return bytes;
}
