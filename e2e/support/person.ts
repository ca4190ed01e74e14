import { randomUUID } from "node:crypto";

/** Someone using a site over plain HTTP, with their own cookies. */
export class Person {
  readonly cookies = new Map<string, string>();
  id = 0;
  name = "";
  identifier = "";
  blog = { id: 0, url: "" };

  constructor(readonly siteUrl: string) {}

  get cookieHeader() {
    return [...this.cookies].map(([name, value]) => `${name}=${value}`).join("; ");
  }

  /** One request, with the cookies and origin that a browser would send. Redirects are not followed. */
  async fetch(address: string, init: Omit<RequestInit, "headers"> & { headers?: Record<string, string> } = {}) {
    const headers = { cookie: this.cookieHeader, origin: this.siteUrl, ...init.headers };
    const response = await fetch(new URL(address, this.siteUrl), { redirect: "manual", ...init, headers });
    for (const cookie of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(cookie)!;
      if (value) this.cookies.set(name!, value);
      else this.cookies.delete(name!);
    }
    return response;
  }

  send(method: string, path: string, body?: unknown) {
    return this.fetch(path, { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
  }

  /** The JSON of a request that must succeed. */
  async api(method: string, path: string, body?: unknown) {
    const response = await this.send(method, path, body);
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
    return response.json();
  }

  /** Signs in through a provider that asks no questions, and fills in the profile. */
  async signIn(identifier: string, name: string) {
    let response = await this.fetch("/auth/openid", {
      method: "POST",
      body: new URLSearchParams({ openid_identifier: identifier }),
    });
    for (let hops = 0; hops < 2; hops++) response = await this.fetch(response.headers.get("location")!);
    const { id } = await this.api("PUT", "/api/me", { name, email: `${randomUUID()}@example.test` });
    return Object.assign(this, { id, name, identifier });
  }

  /** The blog holds no comment for approval, so that a test sees one at once. */
  async openBlog(title: string) {
    this.blog = await this.api("PUT", "/api/blog", { title, holdFirstComments: false });
    return this;
  }

  /** Saves edits, or a whole text, and returns the new version. */
  async save(id: number, base: number, change: { title?: string; text?: string; edits?: object[] }): Promise<number> {
    return (await this.api("POST", `/api/posts/${id}/autosave`, { base, key: randomUUID(), ...change })).version;
  }

  async draft(title: string, text: string): Promise<{ id: number; version: number }> {
    const { id, version } = await this.api("POST", "/api/posts", {});
    return { id, version: await this.save(id, version, { title, text }) };
  }

  async publish(title: string, text: string, options: object = {}) {
    const { id, version } = await this.draft(title, text);
    const { url } = await this.api("POST", `/api/posts/${id}/publish`, { base: version, ...options });
    return { id, version, url: new URL(url, this.siteUrl).href };
  }
}
