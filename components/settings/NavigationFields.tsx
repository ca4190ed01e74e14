"use client";

import { use, useId, useState } from "react";
import { LIMITS } from "@/lib/limits";
import { newPagePath } from "@/lib/paths";
import type { NavigationLink } from "@/lib/server/blogs/blogs";
import { TextField } from "../form/fields";
import { FormContext } from "../form/Form";
import "./navigationFields.css";

/** The rows `navigation.N.label` and `navigation.N.url`. There is always a spare one, so adding needs no script. */
export function NavigationFields({ links, pages }: { links: NavigationLink[]; pages: NavigationLink[] }) {
  const suggestions = useId();
  const { values = {} } = use(FormContext);
  const [usedRows, setUsedRows] = useState(links.length);
  const sentRows = Object.keys(values).filter((name) => /^navigation\.\d+\.url$/.test(name)).length;
  const count = Math.min(Math.max(usedRows + 1, sentRows), LIMITS.navigationLinks);
  return (
    <fieldset className="navigation-fields">
      <legend>Navigation</legend>
      <p className="quiet">
        Your links in the masthead, before Archive, Follow and Search. Until you change them, they are your pages, such
        as About: <a href={newPagePath()}>start a page</a>. To remove a link, empty its row.
      </p>
      {Array.from({ length: count }, (_, row) => (
        <div
          key={row}
          role="group"
          aria-label={`Link ${row + 1}`}
          onChange={() => setUsedRows(Math.max(usedRows, row + 1))}
        >
          <TextField
            name={`navigation.${row}.label`}
            label="Label"
            placeholder="Label"
            defaultValue={links[row]?.label}
          />
          <TextField
            name={`navigation.${row}.url`}
            label="Link"
            placeholder="/page or https://…"
            defaultValue={links[row]?.url}
            list={suggestions}
            inputMode="url"
            autoCapitalize="none"
            dir="ltr"
          />
        </div>
      ))}
      <datalist id={suggestions}>
        {pages.map(({ label, url }) => (
          <option key={url} value={url} label={label} />
        ))}
      </datalist>
    </fieldset>
  );
}
