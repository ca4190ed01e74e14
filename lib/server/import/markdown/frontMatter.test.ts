import { expect, test } from "vitest";
import { splitFrontMatter } from "./frontMatter";
import { readSite } from "./testReading";

const fieldsOf = (yaml: string) => splitFrontMatter(`---\n${yaml}\n---\nText`).fields!;

test.each([
  ['excerpt: "one\ntwo"', "excerpt", "one two"],
  ["excerpt: 'it''s: one\n\n# two: \"2\"\n'", "excerpt", 'it\'s: one\n# two: "2"'],
  ['a:\n  b: "one \\"1\\"\ntwo"', "a.b", 'one "1" two'],
  ['excerpt:\n  "one\ntwo"', "excerpt", "one two"],
  ['a: |\n  b: "left\n  alone\nexcerpt: "one\ntwo"', "a", 'b: "left\nalone'],
  ["title:\u00a0A\u00a0title", "title", "A\u00a0title"],
  ['a:\n\u00a0\u00a0b\u00a0:\u202f"x"', "a.b", "x"],
  ["base: &base\n  b: x\na:\n  <<: *base", "a.b", "x"],
])("reads %j as Jekyll does", (yaml, name, value) => {
  const fields = fieldsOf(`first: 1\n${yaml}\nlast: 2`);
  expect([fields.text("first"), fields.text(name), fields.text("last")]).toEqual(["1", value, "2"]);
});

test.each(["tags: [a,\nb c\n]", 'tags:\n- a\n- "b\nc"', "tags:\n-\u00a0a\n-\u00a0b c"])("reads the list %j", (yaml) =>
  expect(fieldsOf(yaml).list("tags")).toEqual(["a", "b c"]),
);

test("a quote that never ends is refused", () =>
  expect(() => fieldsOf('title: "one\ndraft: true')).toThrow("not valid YAML"));

test.each([
  ["x.md", "2024", "2024-01-01"],
  ["x.md", "2024-03", "2024-03-01"],
  ["x.md", "March 2024", "2024-03-01"],
  ["2024-05-06-x.md", "2024", "2024-05-06"],
])("%s with the date %s is of %s", async (name, date, day) => {
  const { post } = await readSite({ [name]: `---\ndate: ${date}\n---\nText` });
  expect([post.date, post.isPublic]).toEqual([new Date(day), true]);
});
