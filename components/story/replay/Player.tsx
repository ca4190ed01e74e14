import { type CSSProperties, useEffect, useRef, useState } from "react";
import { type Sitting, describeMoment, lastMoment, type Moment } from "@/lib/story/writingTime";
import { advance, countUntil, fittingSpeed, SPEEDS } from "@/lib/story/playback";
import { follower } from "./follower";
import type { Stage } from "./stage";

const SCRUB_STEPS = 1000;
/** A frame that comes later, as in a tab that was hidden, counts as this long. */
const LONGEST_FRAME_MS = 100;
/** Before the first moment, when nothing has been written. */
const BEGINNING = -1;

const wantsStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** The page's map, as the track of the slider: both run along the same writing time. */
function copyMap(track: HTMLElement | null): void {
  const plot = document.querySelector(".post .map-plot");
  if (plot) track?.replaceChildren(plot.cloneNode(true));
}

export function Player({ sittings, stage }: { sittings: Sitting[]; stage: Stage }) {
  const end = lastMoment(sittings);
  const [moment, setMoment] = useState<Moment>(BEGINNING);
  const [wantsToPlay, setWantsToPlay] = useState(() => !wantsStillness());
  const [speed, setSpeed] = useState(() => fittingSpeed(sittings));
  const isPlaying = wantsToPlay && moment < end;
  const view = useRef<HTMLDivElement>(null);
  const playButton = useRef<HTMLButtonElement>(null);
  const place = useRef<HTMLElement>(undefined);

  useEffect(() => {
    view.current!.replaceChildren(stage.element);
    playButton.current!.focus();
  }, [stage]);

  const steps = countUntil(stage.moments, moment);
  useEffect(() => {
    place.current = stage.show(steps);
  }, [stage, steps]);

  useEffect(() => {
    if (!wantsToPlay) follower(view.current!)(place.current, Infinity);
    // Pausing alone leaves the view to the reader.
    // oxlint-disable-next-line react/exhaustive-deps
  }, [steps]);

  useEffect(() => {
    if (!isPlaying) return;
    const follow = follower(view.current!);
    const isStill = wantsStillness();
    let before = performance.now();
    let frame = requestAnimationFrame(function play(now) {
      const ms = Math.max(0, Math.min(now - before, LONGEST_FRAME_MS));
      before = now;
      follow(place.current, isStill ? Infinity : ms);
      setMoment((current) => advance(sittings, stage.moments, current, ms, speed));
      frame = requestAnimationFrame(play);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, sittings, stage, speed]);

  function toggle() {
    if (moment >= end) setMoment(BEGINNING);
    setWantsToPlay(!isPlaying);
  }
  function scrub(step: number) {
    setWantsToPlay(false);
    setMoment(step === 0 ? BEGINNING : (end * step) / SCRUB_STEPS);
  }

  const share = Math.max(0, moment) / end;
  const when = describeMoment(sittings, Math.max(0, moment));
  const pause = () => setWantsToPlay(false);
  return (
    <>
      <div
        ref={view}
        className="replay-view"
        role="region"
        aria-label="The text"
        tabIndex={0}
        onWheel={pause}
        onTouchMove={pause}
      />
      <div className="replay-controls">
        <div className="replay-track" style={{ "--played": `${100 * share}%` } as CSSProperties}>
          <div ref={copyMap} aria-hidden />
          <input
            type="range"
            aria-label="Writing time"
            aria-valuetext={when}
            max={SCRUB_STEPS}
            value={Math.round(share * SCRUB_STEPS)}
            onChange={(event) => scrub(event.target.valueAsNumber)}
          />
        </div>
        <button ref={playButton} type="button" className="button button-primary" onClick={toggle}>
          {isPlaying ? "Pause" : moment >= end ? "Play again" : "Play"}
        </button>
        <p className="replay-when">{when}</p>
        <select
          className="input"
          aria-label="Speed"
          value={speed}
          onChange={(event) => setSpeed(Number(event.target.value))}
        >
          {SPEEDS.map((each) => (
            <option key={each} value={each}>
              {each.toLocaleString("en")}×
            </option>
          ))}
        </select>
      </div>
    </>
  );
}
