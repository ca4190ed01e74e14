import { undoImportPath } from "@/lib/paths";
import type { FormAction } from "@/lib/server/http/form";
import { counted } from "@/lib/server/import/report";
import { RemoteImages } from "./RemoteImages";
import "./moving.css";

interface PastImportsProps {
  imports: { id: number; fileName: string; createdAt: Date; posts: number }[];
  timeZone: string;
  fetchImages: FormAction;
}

export function PastImports({ imports, timeZone, fetchImages }: PastImportsProps) {
  if (imports.length === 0) return null;
  const dates = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeZone });
  return (
    <section className="import-report" aria-labelledby="past-imports">
      <h3 id="past-imports">Your imports</h3>
      <ul className="past-imports">
        {imports.map(({ id, fileName, createdAt, posts }) => (
          <li key={id}>
            <div className="actions">
              <bdi>{fileName}</bdi>
              <span className="quiet">
                {counted(posts, "post")}, {dates.format(createdAt)}
              </span>
              <a href={undoImportPath(id)} aria-label={`Undo the import of ${fileName}`}>
                Undo…
              </a>
            </div>
            <RemoteImages id={id} action={fetchImages} />
          </li>
        ))}
      </ul>
    </section>
  );
}
