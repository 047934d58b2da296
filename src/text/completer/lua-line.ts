// A string or a comment, closed or not; or a parenthesis.
const TOKENS = /(["'])(?:\\.?|(?!\1)[^\\])*(\1)?|(?:--)?\[(=*)\[[^]*?(\]\3\]|$)|--.*|[()]/g;

/** How a line of Lua ends. It is only read, never run. */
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
