import { execFileSync } from "node:child_process";
import { expect, test } from "../support/test";

const READ = `
import feedparser, json, sys
feed = feedparser.parse(sys.argv[1])
entries = [{"title": e.title, "link": e.link, "author": e.author, "html": e.content[0].value, "tags": [t.term for t in e.tags],
            "year": e.published_parsed.tm_year} for e in feed.entries]
print(json.dumps({"version": feed.version, "complaint": str(feed.get("bozo_exception", "")), "entries": entries}))`;

test("feedparser reads every XML feed without complaint", async ({ newPerson, site, writer }) => {
  const read = (path) =>
    JSON.parse(execFileSync("/usr/bin/python3", ["-c", READ, site.url + path], { encoding: "utf8", env: {} }));
  const empty = await (await newPerson()).openBlog("Empty");
  const { url } = await writer.publish("Ebb 世界\u0007", "One ]]> **two** ]]> three", { tags: ["R&D"] });
  const entry = {
    title: "Ebb 世界",
    link: url,
    author: "A Writer",
    tags: ["R&D"],
    year: new Date().getUTCFullYear(),
    html: expect.stringContaining("One ]]&gt; <strong>two</strong> ]]&gt; three"),
  };
  for (const [format, version] of Object.entries({ rss: "rss20", atom: "atom10" })) {
    expect(read(`/blog/${format}/${writer.blog.id}`)).toEqual({ version, complaint: "", entries: [entry] });
    expect(read(`/blog/${format}/${empty.blog.id}`)).toEqual({ version, complaint: "", entries: [] });
    expect(read(`/feed/${format}`)).toEqual({ version, complaint: "", entries: expect.arrayContaining([entry]) });
  }
});
