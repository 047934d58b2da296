import "inkpost/styles.css";
import type { ReactNode } from "react";

export const metadata = { title: "A stranger's game", icons: "/atlas.png" };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
