// A string or a comment, closed or not; or a parenthesis.
const TOKENS = /(["'])(?:\\.?|(?!\1)[^\\])*(\1)?|(?:--)?\[(=*)\[[^]*?(\]\3\]|$)|--.*|[()]/g;

/**
 * Scans a line of Lua for unclosed parentheses, and for whether it ends outside a string or
 * comment.
 */
export function readLuaLine(line: string): { openParentheses: number; endsInCode: boolean } {
  let openParentheses = 0;
  let endsInCode = true;
  for (const [token, , quote, , bracket] of line.matchAll(TOKENS)) {
    if (token === "(") openParentheses++;
    else if (token === ")") openParentheses = Math.max(0, openParentheses - 1);
    else endsInCode = !!(quote || bracket);
  }
  return { openParentheses, endsInCode };
}
