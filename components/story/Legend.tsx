import type { Bracket, Legend as LegendData } from "@/lib/story/lenses";
import { ageClass, BRACKETS } from "@/lib/wordAge/brackets";
import "../post/prose.css";
import "./legend.css";

const ALL_BRACKETS = Array.from({ length: BRACKETS }, (_, index) => index + 1);

function Swatches({ brackets }: { brackets: Bracket[] }) {
  const html = brackets.map((bracket) => `<i class="${ageClass(bracket)}"></i>`).join("");
  return <span className="legend-swatches" dangerouslySetInnerHTML={{ __html: html }} />;
}

/**
 * What the colours mean. Ticking a part picks out its words in the `.post` around it, by CSS alone.
 * Without a `legend`, as for a draft, it is the bare scale.
 */
export function Legend({ legend }: { legend?: LegendData }) {
  if (!legend) {
    return (
      <p className="legend-scale quiet">
        Oldest words <Swatches brackets={ALL_BRACKETS} /> newest
      </p>
    );
  }
  return (
    <fieldset className="legend quiet">
      <legend>{legend.caption}</legend>
      {legend.parts.map(({ fifths, label, detail, brackets }) => (
        <label key={label} title="Pick out these words">
          <input type="checkbox" value={fifths.join(" ")} />
          <Swatches brackets={brackets} />
          <b>
            {label.split(/(?<=,) /).map((words) => (
              <span key={words}>{words} </span>
            ))}
          </b>{" "}
          {detail}
        </label>
      ))}
    </fieldset>
  );
}
