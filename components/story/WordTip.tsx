"use client";

import { useEffect, useRef } from "react";
import type { Source } from "./source";
import "./wordTip.css";

/** The pointer rests this long before a word is described, so that passing over the text does not flicker. */
const REST_MS = 200;

/** Tells when a word of the `.post` around it was written. Nothing is loaded until a word is pointed at or tapped. */
export function WordTip({ path, edition }: Source) {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const tip = ref.current!;
    const prose = tip.closest(".post")!.querySelector<HTMLElement>(".prose")!;
    let loading: Promise<((x: number, y: number) => void) | void> | undefined;
    let [timer, turn] = [0, 0];

    function hide() {
      clearTimeout(timer);
      turn++;
      tip.hidden = true;
    }
    function point({ clientX, clientY }: MouseEvent, delay: number) {
      clearTimeout(timer);
      const mine = ++turn;
      timer = window.setTimeout(async () => {
        loading ??= import("./wordTips")
          .then(({ loadWordTips }) => loadWordTips(prose, tip, { path, edition }))
          // The post reads as well without tips, and the next word pointed at tries again.
          .catch(() => (loading = undefined));
        const show = await loading;
        if (mine === turn) show?.(clientX, clientY);
      }, delay);
    }

    const listening = new AbortController();
    const { signal } = listening;
    const onMove = (event: PointerEvent) => (event.buttons ? hide() : point(event, tip.hidden ? REST_MS : 0));
    prose.addEventListener("pointermove", onMove, { signal });
    prose.addEventListener("click", (event) => getSelection()?.isCollapsed && point(event, 0), { signal });
    prose.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hide(), { signal });
    for (const type of ["scroll", "resize", "keydown", "pointerdown"]) addEventListener(type, hide, { signal });
    return () => listening.abort();
  }, [path, edition]);
  return (
    <div ref={ref} className="word-tip" hidden>
      <div role="tooltip" />
    </div>
  );
}
