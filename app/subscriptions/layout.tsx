import type { Metadata } from "next";
import type { ReactNode } from "react";

/** Each page has its title from `ReaderNotice`. */
export const metadata: Metadata = { title: null, robots: { index: false } };

export default function SubscriptionsLayout({ children }: { children: ReactNode }) {
  return children;
}
