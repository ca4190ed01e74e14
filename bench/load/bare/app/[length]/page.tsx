export const dynamicParams = false;

export const generateStaticParams = () => process.env.BARE_LENGTHS!.split(",").map((length) => ({ length }));

/** A prerendered page with `length` characters of text. */
export default async function Page({ params }: { params: Promise<{ length: string }> }) {
  return <p>{"".padEnd(Number((await params).length), "some words ")}</p>;
}
