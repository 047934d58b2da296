// The prose of a reflection, as Markdown. `page` is the theme's render context.
import ts from "typescript";
import { blocks, code, sentences } from "./markdown.js";
import { sourceOf } from "./source.js";

/** A function's comment is on its signatures. */
function commentsOf(reflection) {
  const signatures = reflection.signatures ?? reflection.type?.declaration?.signatures ?? [];
  const owners = reflection.comment ? [reflection] : signatures;
  return owners.flatMap(({ comment }) => comment ?? []);
}

export const isDescribed = (reflection) =>
  commentsOf(reflection).some(({ summary }) => summary.length > 0);

export function describe(page, reflection) {
  const texts = commentsOf(reflection).flatMap(({ summary, blockTags }) => [
    page.helpers.getCommentParts(summary),
    ...blockTags
      .filter(({ tag }) => tag !== "@default")
      .map(({ tag, name, typeAnnotation, content }) => {
        const label = `**${tag[1].toUpperCase()}${tag.slice(2)}:**`;
        const text = page.helpers.getCommentParts(content);
        const subject = name ?? typeAnnotation?.slice(1, -1);
        return text.startsWith("```")
          ? blocks(label, text)
          : sentences(label, subject && code(subject), text);
      }),
  ]);
  return blocks([...new Set(texts)]);
}

const EXPRESSION = /^((?!none$)[^\s']+|"[^"]*"|\[.*\]|\{.*\})$/s;

/** A `@default` is an expression, or else prose. */
export function defaultOf(page, reflection) {
  const tag = commentsOf(reflection)[0]?.getTag("@default");
  if (!tag) return "";
  const isPlain = tag.content.every(({ kind }) => kind === "text");
  const text = page.helpers.getCommentParts(tag.content).trim();
  return isPlain && EXPRESSION.test(text) ? code(text) : text;
}

/** The comments on the fields inside a member's type, such as those of a callback's argument. */
export function describeInnerFields(reflection) {
  const notes = [];
  function visit(node) {
    const [doc] = ts.isPropertySignature(node) ? ts.getJSDocCommentsAndTags(node) : [];
    const text = ts.getTextOfJSDocComment(doc?.comment)?.replace(/\{@link (.*?) ?\}/g, "`$1`");
    if (text) notes.push(`${code(node.name.getText())}: ${text}`);
    ts.forEachChild(node, visit);
  }
  const { node } = sourceOf(reflection);
  if (node?.type) visit(node.type);
  return sentences(notes);
}
