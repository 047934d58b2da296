// Mends what Storybook's docs pages make of our JSDoc and types.
import type { ArgTypesEnhancer } from "storybook/internal/types";

const showLinksAsCode = (text = ""): string => text.replace(/\{@link\s+([^\s}]+)\s*\}/g, "`$1`");

export const describeComponent = (component?: { __docgenInfo?: { description?: string } }) =>
  showLinksAsCode(component?.__docgenInfo?.description);

export const tidyProps: ArgTypesEnhancer = ({ argTypes }) =>
  Object.fromEntries(
    Object.entries(argTypes).map(([name, prop]) => {
      const { type, defaultValue } = prop.table ?? {};
      // A prop that also takes `null` would get a JSON editor.
      const plainType = type?.summary?.match(/^(boolean|number|string) \| null$/)?.[1];
      // A string's `@default` would be quoted twice.
      const summary = defaultValue?.summary?.replace(
        /^"\\".*"$/,
        (quoted) => JSON.parse(quoted) as string,
      );
      return [
        name,
        {
          ...prop,
          ...(plainType && { type: { ...prop.type, name: plainType } as typeof prop.type }),
          description: showLinksAsCode(prop.description),
          table: { ...prop.table, ...(summary && { defaultValue: { ...defaultValue, summary } }) },
        },
      ];
    }),
  );
