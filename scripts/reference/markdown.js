export const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);

export const codeBlock = (text) => `\`\`\`ts\n${text}\n\`\`\``;

/** Joins the blocks that are not empty. */
export const blocks = (...parts) => parts.flat(Infinity).filter(Boolean).join("\n\n");

/** Joins the sentences that are not empty. */
export const sentences = (...parts) => parts.flat().filter(Boolean).join(" ");

const cell = (text = "") =>
  text
    .replace(/```\w*\n(.*?)\n```/gs, (_, example) => code(example))
    .replace(/\s+/g, " ")
    .replaceAll("|", "\\|");

/** A table of `rows`, whose keys are its headings. A column that is empty throughout is left out. */
export function table(rows) {
  if (rows.length === 0) return "";
  const columns = Object.keys(rows[0]).filter((key) => rows.some((row) => row[key]));
  const cells = rows.map((row) => columns.map((key) => cell(row[key])));
  return [columns, columns.map(() => "---"), ...cells]
    .map((line) => `| ${line.join(" | ")} |`.replace(/ {2}\|/g, " |"))
    .join("\n");
}
