import { SiteFrame } from "@/components/site/SiteFrame";
import { PATHS } from "@/lib/paths";

export const metadata = { title: "Not found" };

export default function NotFound() {
  return (
    <SiteFrame>
      <div className="page">
        <h1>Nothing is written here</h1>
        <p>The address may be mistyped, or what was here has been unpublished or deleted.</p>
        <p className="actions">
          <a className="button" href={PATHS.front}>
            Front page
          </a>
          <a className="button" href={PATHS.search}>
            Search
          </a>
        </p>
      </div>
    </SiteFrame>
  );
}
