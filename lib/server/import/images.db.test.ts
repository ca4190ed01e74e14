import { expect, test } from "vitest";
import { db } from "../db/client";
import { setSiteImageQuota } from "../images/quota";
import { zipOf } from "./testFiles";
import { newHome } from "./testImport";

const site = () =>
  zipOf({
    "_posts/2020-01-01-drawn.md": "---\ntitle: Drawn\n---\n![A dot](/dot.svg)",
    "_posts/2020-01-02-plain.md": "---\ntitle: Plain\n---\nWords",
    "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><circle r="9"/></svg>',
  });

test("a post whose images pass the quota is skipped by name, and arrives with its SVG drawn once there is room", async () => {
  await setSiteImageQuota(0);
  const { blog, bring } = await newHome();
  const report = await bring("site.zip", await site()).finally(() => setSiteImageQuota(1000));
  expect(report).toMatchObject({ published: 1, images: 0 });
  expect(JSON.stringify(report.skipped)).toMatch(/quota of 0 MB.*drawn\.md/);

  const again = await bring("site.zip", await site());
  expect(again).toMatchObject({ published: 1, images: 1, alreadyHere: 1 });
  expect(await db.image.findMany({ where: { ownerId: blog.ownerId } })).toMatchObject([
    { mediaType: "image/png", width: 40 },
  ]);
});
