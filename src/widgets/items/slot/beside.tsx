"use client";

import {
  createContext,
  useContext,
  useState,
  type Dispatch,
  type ReactNode,
  type SetStateAction,
} from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";

// Inside a slot, a tooltip or a button would count as part of it, and a grid may hold only rows.
// A portal would need react-dom, which a game may do without.
const ShowContext = /* @__PURE__ */ createContext<Dispatch<SetStateAction<ReactNode>>>(() => {});

/** Renders a widget, and after it whatever one of its slots has put in a {@link Beside}. */
export function WithRoomBeside({ children }: { children: ReactNode }): ReactNode {
  const [shown, show] = useState<ReactNode>();
  return (
    <ShowContext.Provider value={show}>
      {children}
      {shown}
    </ShowContext.Provider>
  );
}

export function Beside({ children }: { children: ReactNode }): ReactNode {
  const show = useContext(ShowContext);
  useLayoutEffect(() => {
    show(children);
    return () => show((now) => (now === children ? null : now));
  }, [show, children]);
  return null;
}
