import { useEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import type { Sitting } from "@/lib/story/writingTime";
import { loadEditHistory, loadWordTimes, type Source } from "../source";
import { editStage } from "./editStage";
import { Player } from "./Player";
import "./replay.css";
import type { Stage } from "./stage";
import { wordStage } from "./wordStage";

export interface ReplayProps extends Source {
  /** The writer chose the full replay. */
  hasEdits: boolean;
  onClose: () => void;
}

const MODES = { edits: "Every edit", words: "Published words" };
type Mode = keyof typeof MODES;

async function prepare(source: Source, mode: Mode): Promise<{ sittings: Sitting[]; stage: Stage }> {
  const prose = document.querySelector<HTMLElement>(".post .prose")!;
  const [times, history] = await Promise.all([loadWordTimes(source), mode === "edits" && loadEditHistory(source)]);
  return {
    sittings: times.clock,
    stage: history ? await editStage(prose.lang, times, history) : wordStage(prose, times),
  };
}

function Show({ path, edition, mode }: Source & { mode: Mode }) {
  const [prepared, setPrepared] = useState<Awaited<ReturnType<typeof prepare>> | Error>();
  useEffect(() => {
    if (!prepared) prepare({ path, edition }, mode).then(setPrepared, setPrepared);
  }, [path, edition, mode, prepared]);
  if (prepared && !(prepared instanceof Error)) return <Player {...prepared} />;
  return (
    <div className="replay-wait quiet">
      <p role="status">{prepared?.message ?? "Loading the replay…"}</p>
      {prepared && (
        <button type="button" className="button" onClick={() => setPrepared(undefined)}>
          Try again
        </button>
      )}
    </div>
  );
}

/** The post on the page, being written again, in a dialog that fills the window. */
export function Replay({ path, edition, hasEdits, onClose }: ReplayProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [mode, setMode] = useState<Mode>(hasEdits ? "edits" : "words");
  useEffect(() => dialog.current!.showModal(), []);
  return createPortal(
    <dialog ref={dialog} className="replay" aria-label="Replay" onClose={onClose}>
      <div className="replay-top">
        {hasEdits ? (
          <div role="group" aria-label="Show" className="replay-modes">
            {Object.entries(MODES).map(([name, label]) => (
              <button key={name} type="button" aria-pressed={name === mode} onClick={() => setMode(name as Mode)}>
                {label}
              </button>
            ))}
          </div>
        ) : (
          <p>The published words, in the order they were written</p>
        )}
        <button type="button" className="button" onClick={() => dialog.current!.close()}>
          Close
        </button>
      </div>
      <Show key={mode} path={path} edition={edition} mode={mode} />
    </dialog>,
    document.body,
  );
}
