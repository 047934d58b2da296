import { refuse, type Refusal } from "../../store/index.js";

export const alreadyInUse = (): Refusal => refuse("IN_USE", "The item is already in use.");
export const refusedByHook = (): Refusal => refuse("USE_REFUSED", "The item cannot be used now.");
