import { act } from "@testing-library/react";

/**
 * Lets pending promises and the messages that are on their way arrive, and React render them.
 * It waits for one task and has no deadline, so a busy machine cannot fail it.
 */
export const settle = () => act(() => new Promise((done) => setTimeout(done)));
