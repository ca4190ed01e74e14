import { formatDuration } from "@/lib/story/writingTime";
import { GRID, type WritingMap } from "@/lib/story/map";
import type { Figures } from "@/lib/story/summary";
import { ageClass } from "@/lib/wordAge/brackets";
import "./map.css";

/** A post with fewer words than this gets a smaller map with bolder marks. */
const FEW_WORDS = 60;

const percent = (share: number) => `${Number((100 * share).toFixed(1))}%`;

/** The plot stretches to any shape while its strokes and labels keep their size. */
export function MapFigure({ map, figures }: { map: WritingMap; figures: Figures }) {
  const path = (shape: string, className: string) => shape && `<path class="${className}" d="${shape}"/>`;
  const hasImported = map.words.some(([bracket]) => bracket === null);
  // One string, because the framework's payload spells out every element at length.
  const plot = [
    path(map.sittings, "map-sittings"),
    ...map.cuts.map((shape, size) => path(shape, `map-cut map-cut${size}`)),
    '<g class="map-words">',
    ...map.words.map(([bracket, shape]) => path(shape, ageClass(bracket))),
    "</g>",
  ];
  return (
    <figure className={`map quiet${figures.kept < FEW_WORDS ? " map-small" : ""}`} id="map">
      <h2>Map of the writing</h2>
      <div className="map-frame">
        <svg role="img" aria-label={`Place in the text against writing time. ${map.description}`}>
          <svg
            className="map-plot"
            viewBox={`0 0 ${GRID.width} ${GRID.height}`}
            preserveAspectRatio="none"
            dangerouslySetInnerHTML={{ __html: plot.join("") }}
          />
          <g transform="translate(-23)" className="map-place">
            <text y="0">start</text>
            <text y="50%" textAnchor="middle" className="map-axis">
              Place in the text
            </text>
            <text y="100%" textAnchor="end">
              end
            </text>
          </g>
          {map.ticks.map(({ at, label }) => (
            <svg key={at} x={percent(at)} y="100%">
              <path d="M0 0v6" className="map-tick" />
              <text y="19" textAnchor="middle">
                {label}
              </text>
            </svg>
          ))}
          <text x="50%" y="100%" dy="37" textAnchor="middle" className="map-axis">
            {`Writing time, ${formatDuration(figures.keyboardMs)} in all`}
          </text>
        </svg>
      </div>
      <figcaption>
        A slope is a straight run, a leap is a jump to another place, and stray dots are later revisions. Each band is a
        sitting.{map.cuts.some(Boolean) && " Smudges are deleted text."}
        {hasImported && " Imported words stand at the far left."}
      </figcaption>
    </figure>
  );
}
