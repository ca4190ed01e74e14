"use client";

import { useEffect, useState } from "react";
import { BlogStyle } from "../../style/BlogStyle";
import { Editor } from "../Editor";
import { readCopy } from "./draftCopy";

/** The editor on this device's copy of the draft that the address names. */
export function OfflineEditor() {
  const [copy, setCopy] = useState<Awaited<ReturnType<typeof readCopy>> | "reading">("reading");
  useEffect(() => {
    readCopy(Number(location.pathname.split("/").at(-1))).then(setCopy, () => setCopy(undefined));
  }, []);
  if (copy === "reading") return null;
  if (!copy) {
    return (
      <div className="page">
        <h1>The site cannot be reached</h1>
        <p>This browser has no copy of that draft. Reload the page when you are back online.</p>
      </div>
    );
  }
  return (
    <div className="editor-offline">
      <h1 className="visually-hidden">Write</h1>
      <BlogStyle name={copy.post.blog.styleName} confined />
      <Editor {...copy} isResumed={false} isCopy />
    </div>
  );
}
