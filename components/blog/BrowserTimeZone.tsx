"use client";

import { useSyncExternalStore } from "react";

const neverChanges = () => () => {};
const browserZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Sends the browser's time zone with a form, so that a new blog's posts bear the writer's own date. */
export function BrowserTimeZone() {
  return <input type="hidden" name="timeZone" value={useSyncExternalStore(neverChanges, browserZone, () => "UTC")} />;
}
