// The text of what a Valibot schema describes.
import { entityIdSchema } from "../../src/entries/store.ts";
import { fieldsOf } from "./component-model.js";
import { nameOf } from "./members.js";
import { typeOfMember } from "./type-text.js";

const unwrap = (schema) => (schema?.wrapped ? unwrap(schema.wrapped) : schema);

const holdsIds = (schema) =>
  schema === entityIdSchema ||
  [schema?.wrapped, schema?.item, ...(schema?.options ?? [])].some(
    (inner) => inner && holdsIds(inner),
  );

/** A field's type. The compiler infers `number` for an entity's id, so the schema is asked. */
export function typeOfField(field, parentSchema) {
  const schema = unwrap(parentSchema)?.entries?.[field.name];
  const fields = field.type.type === "reflection" ? fieldsOf(field.type) : [];
  if (fields.length > 0)
    return `{ ${fields.map((inner) => `${nameOf(inner)}: ${typeOfField(inner, schema)}`).join("; ")} }`;
  const type = typeOfMember(field).replace(/\(keyof EquipSlots\)|keyof EquipSlots/g, "EquipSlot");
  return holdsIds(schema) ? type.replace(/\bnumber\b/g, "EntityId") : type;
}

/** A JSON value, as a program would write it. */
export function literal(value) {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, inner]) => `${key}: ${literal(inner)}`);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}
