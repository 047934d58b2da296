// The entry of a built-in component: its data, actions, hooks, selectors and events.
import { describe, describeInnerFields } from "./comments.js";
import { fieldsOf, partsOf } from "./component-model.js";
import { linksToTypes } from "./links.js";
import { blocks, code, sentences, table } from "./markdown.js";
import { nameOf } from "./members.js";
import { literal, typeOfField } from "./schema-text.js";
import { callSignaturesOf, sourceOf } from "./source.js";
import { lineOf, parametersOf, typeOfMember } from "./type-text.js";

const codeUnlessEmpty = (type) => (["NoData", "void"].includes(type) ? "" : code(type));

/** Runs the component's `view` on its defaults, for a player who has nothing to do with it. */
function visibilityOf({ view, defaults }, names) {
  if (!view) return "It stays on the host.";
  let dependsOnViewer = false;
  const seen = view({
    data: Object.fromEntries(names.map((name) => [name, defaults[name]])),
    get viewer() {
      dependsOnViewer = true;
      return { player: -1, userId: "" };
    },
  });
  const hidden = names.filter((name) => !(name in seen)).map(code);
  if (hidden.length === 0) return "Replicas see all of its data.";
  return dependsOnViewer
    ? `Replicas see its data, but only some players get ${hidden.join(", ")}.`
    : `Replicas see its data, except for ${hidden.join(", ")}.`;
}

const dataRow = (page, field, { schema, defaults }) => ({
  Data: code(nameOf(field)),
  Type: code(typeOfField(field, schema)),
  Default: field.name in defaults ? code(literal(defaults[field.name])) : "",
  Description: describe(page, field),
});

function actionRow(page, action, { payload, remote }) {
  const [input, value] = action.type.typeArguments;
  const fields = fieldsOf(input).map((field) => {
    const fallback = payload.entries?.[field.name].default ?? null;
    const text = `${nameOf(field)}: ${typeOfField(field, payload)}`;
    return code(fallback === null ? text : `${text} = ${literal(fallback)}`);
  });
  const notes = fieldsOf(input).map(
    (field) => field.comment && `${code(field.name)}: ${describe(page, field)}`,
  );
  return {
    Action: code(action.name),
    Payload: fields.join(", "),
    Value: codeUnlessEmpty(String(value)),
    Remote: remote ? "yes" : "no",
    Description: sentences(describe(page, action), notes),
  };
}

function hookRow(page, hook) {
  const written = sourceOf(hook).node.initializer?.typeArguments?.map(lineOf);
  const [details, answer = "void"] = written ?? hook.type.typeArguments.map(String);
  return {
    Hook: code(hook.name),
    "Is given": codeUnlessEmpty(details),
    "May answer": codeUnlessEmpty(answer),
    Description: describe(page, hook),
  };
}

function selectorRow(page, selector) {
  const { checker } = sourceOf(selector);
  const [signature] = callSignaturesOf(selector);
  const { parameters, type } = signature.declaration;
  const rest = parametersOf(parameters.slice(1), checker);
  return {
    Selector: code(selector.name),
    "Also takes": rest.map(code).join(", "),
    Returns: code(type ? lineOf(type) : checker.typeToString(signature.getReturnType())),
    Description: describe(page, selector),
  };
}

export const eventRow = (page, event) => ({
  Event: code(event.name),
  Data: codeUnlessEmpty(typeOfMember(event)),
  Description: sentences(describe(page, event), describeInnerFields(event)),
});

export function componentEntry(page, component) {
  const { definition, data, actions, hooks, selectors, events } = partsOf(component);
  const tables = [
    data.map((field) => dataRow(page, field, definition)),
    actions.map((action) => actionRow(page, action, definition.actions[action.name])),
    hooks.map((hook) => hookRow(page, hook)),
    selectors.map((selector) => selectorRow(page, selector)),
    events.map((event) => eventRow(page, event)),
  ];
  // A row starts with the name and ends with the description. Its types are in between.
  const types = tables.flat().flatMap((row) => Object.values(row).slice(1, -1));
  const fieldNames = data.map(({ name }) => name);
  return blocks(
    describe(page, component),
    sentences(
      `Its name in spawn data and saves is ${code(definition.name)}.`,
      visibilityOf(definition, fieldNames),
    ),
    tables.map(table),
    linksToTypes(page, component, types),
  );
}
