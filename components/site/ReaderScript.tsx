import { scriptPaths } from "@/lib/server/http/scripts";

/** Runs `NAME.browser.ts` once the page is parsed, and only once however often it is named. It needs no React. */
export function ReaderScript({ name }: { name: string }) {
  const [own, ...needed] = scriptPaths(name);
  return (
    <>
      {needed.map((path) => (
        <link key={path} rel="modulepreload" href={path} />
      ))}
      <script type="module" src={own} />
    </>
  );
}
