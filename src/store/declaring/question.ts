import type { EditContext, HookSlots, ReadContext } from "./component.js";

declare const types: unique symbol;

/** Something that a rule can ask of an entity without knowing which of its components answers. */
export interface Question<Answer = unknown, Details = never> {
  readonly [types]?: (details: Details) => Answer;
}

/** One component's handler for one question. */
export interface Reply {
  readonly question: Question;
  readonly answer: (context: never, details: never) => unknown;
}

/**
 * Pairs a question with its handler. An answer of `undefined` passes to the entity's other
 * components.
 */
export type ReplyBuilder<Data, Slots extends HookSlots> = <Answer, Details>(
  question: Question<Answer, Details>,
  answer: (
    context: ReadContext<Data> & Pick<EditContext<Data, Slots>, "callHook">,
    details: Details,
  ) => NoInfer<Answer> | undefined,
) => Reply;

/**
 * Declares a question, which a rule can ask of an entity without knowing its components. The first
 * answer that is not `undefined` wins.
 *
 * ```ts
 * const warmthOf = defineQuestion<number>();
 * // In a component:
 * //   answers: (reply) => [reply(warmthOf, ({ data }) => data.thickness * 10)],
 * const warmth = world.ask(entity, warmthOf) ?? 0;
 * ```
 */
export function defineQuestion<Answer, Details = void>(): Question<Answer, Details> {
  return {};
}
