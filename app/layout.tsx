import "./globals.css";
import "./controls.css";
import type { Metadata, Viewport } from "next";
import type { ReactNode } from "react";
import { fontVariables } from "@/components/site/fonts";
import { SiteFooter } from "@/components/site/SiteFooter";
import { SiteHeader } from "@/components/site/SiteHeader";
import { currentUser } from "@/lib/server/signIn/session";
import { settings } from "@/lib/server/settings";

// Nothing is rendered at build time, when there is no database. The server in lib/gateway/ does the caching.
export const dynamic = "force-dynamic";

export const viewport: Viewport = { colorScheme: "light dark" };

export function generateMetadata(): Metadata {
  return { metadataBase: new URL(settings().url), title: "Senescribe" };
}

export default async function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" className={fontVariables}>
      <body>
        <a className="skip-link" href="#content">
          Skip to content
        </a>
        <SiteHeader user={await currentUser()} />
        <main id="content">{children}</main>
        <SiteFooter />
      </body>
    </html>
  );
}
