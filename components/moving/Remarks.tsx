import type { Remark } from "@/lib/server/import/report";
import "./moving.css";

/** Each remark opens to the posts or files that it is about. */
export function Remarks({ heading, remarks }: { heading?: string; remarks: Remark[] }) {
  if (remarks.length === 0) return null;
  return (
    <div className="import-remarks">
      {heading && <h3>{heading}</h3>}
      {remarks.map(({ message, count, names }) => (
        <details key={message} open={count <= 6}>
          <summary>
            {message} <span className="quiet">({count.toLocaleString("en")})</span>
          </summary>
          <ul className="quiet">
            {names.map((name, index) => (
              <li key={index}>
                <bdi>{name}</bdi>
              </li>
            ))}
            {count > names.length && <li>and {(count - names.length).toLocaleString("en")} more</li>}
          </ul>
        </details>
      ))}
    </div>
  );
}
