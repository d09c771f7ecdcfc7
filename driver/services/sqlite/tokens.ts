const TOKEN =
  /[ \t\n\f\r\ufeff]+|--[^\n]*|\/\*.*?(?:\*\/|$)|('[^']*'(?:'[^']*')*|"[^"]*"(?:"[^"]*")*|[\w$\x80-\uffff]+|.)/gs;

/** The words, literals and signs of the first statement in `sql`. */
export function tokensOf(sql: string): { text: string; index: number }[] {
  const tokens = [];
  for (const { 1: text, index } of sql.matchAll(TOKEN)) {
    if (text === ';' && tokens.length) break;
    if (text && text !== ';') tokens.push({ text, index });
  }
  return tokens;
}

export function unquoted(token: string): string {
  return /^['"]/.test(token) ? token.slice(1, -1).replaceAll(token[0].repeat(2), token[0]) : token;
}
