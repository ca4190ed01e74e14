export const dynamic = "force-dynamic";

/** The least that Next can render for each request: one line, from no database. */
export default async function Page({ params }: { params: Promise<{ number: string }> }) {
  return <p>Page {(await params).number}</p>;
}
