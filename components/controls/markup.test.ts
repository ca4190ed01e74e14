import { createElement, Fragment } from "react";
import { expect, test } from "vitest";
import { toMarkup } from "./markup";

const Name = ({ name }: { name: string }) => createElement(Fragment, null, name, false, null, [0]);

test("components are run, and what they return stays text or becomes elements", () => {
  const props = { className: "quiet", htmlFor: "name", title: undefined, tabIndex: 0 };
  expect(toMarkup(createElement("label", props, createElement(Name, { name: "<b>Bo</b>" })))).toEqual([
    ["label", { class: "quiet", for: "name", tabIndex: "0" }, "<b>Bo</b>", "0"],
  ]);
});
