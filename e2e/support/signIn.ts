import type { Person } from "./person";

/** Begins a sign-in, and gives the address that the site sends the browser to. */
export async function leave(person: Person, identifier: string, fields: Record<string, string> = {}, headers = {}) {
  const body = new URLSearchParams({ openid_identifier: identifier, ...fields });
  return (await person.fetch("/auth/openid", { method: "POST", body, headers })).headers.get("location")!;
}

/** Follows redirects through the provider and the routes of sign-in, and gives the address of the page that they end on. */
export async function arrive(person: Person, address: string): Promise<URL> {
  const url = new URL(address);
  if (url.origin === person.siteUrl && !/^\/(auth\/|comments\/send)/.test(url.pathname)) return url;
  return arrive(person, (await person.fetch(address)).headers.get("location")!);
}

/** The provider's answer to a new attempt, not yet delivered. */
export async function assertionFor(person: Person, identifier: string): Promise<string> {
  return (await person.fetch(await leave(person, identifier))).headers.get("location")!;
}

/** The code of the problem that a sign-in ends with, or null. */
export const problemOf = async (person: Person, address: string) =>
  (await arrive(person, address)).searchParams.get("problem");

export const isSignedIn = async (person: Person) => (await person.fetch("/api/me")).ok;
