// V8 reads a function twice: it skims it on loading, and compiles it when it is first called. That
// is half the time of a first call on small data. A function in parentheses is compiled on loading
// instead, in one pass. So the build writes them so, in the files that every such call runs through.

import { relative } from 'node:path';
import { ts } from './program.js';

/** Whoever imports these pays for all their functions, so list only files that a call mostly runs. */
const FILES = [
  /^bits\/bit-reader/,
  /^huffman\/(alphabet|canonical|decode-table)/,
  /^inflate\/(?!fast-loop|snapshot|warm-up)/,
  /^checksum\/crc32(-table)?\./,
  /^formats\/(frame|unwrapper)\./,
  /^decode\/(decoder|whole)\./,
  /^api\/one-shot-decompress/,
  /^support\/engine/,
  /^huffman\/code-lengths/,
  /^lz77\/(levels|long-chains|match-search|parse-lazy|parser|triples|window)/,
  /^deflate\/(block-|deflater|entropy|parse-|rivals|token-writer|workspace)/,
  /^formats\/gzip-writer/,
  /^encode\/options/,
  /^api\/one-shot-compress/,
];

/** `source` with its functions in parentheses, if it is one of those files. No line moves. */
export function compileEagerly(source, path) {
  const name = relative('src', path).replaceAll('\\', '/');
  if (!FILES.some((pattern) => pattern.test(name))) return source;
  const file = ts.createSourceFile(path, source, ts.ScriptTarget.Latest);
  const overloaded = file.statements.filter((node) => ts.isFunctionDeclaration(node) && !node.body);
  // A constant cannot be used before its definition, as a function can.
  let earlierCode = overloaded.map(({ name }) => name.text).join(' ');
  let text = '';
  for (const node of file.statements) {
    let statement = source.slice(node.pos, node.end);
    if (!ts.isFunctionDeclaration(node)) {
      if (!ts.isClassDeclaration(node)) earlierCode += node.getText(file);
    } else if (!new RegExp(`\\b${node.name.text}\\b`).test(earlierCode)) {
      const head = source.slice(node.pos, node.name.end);
      const constant = head.replace(/((?:async )?function\*?) (\w+)$/, 'const $2 = ($1');
      statement = `${constant}${withEagerClosures(node, file)});`;
    }
    text += statement;
  }
  return text + source.slice(file.endOfFileToken.pos);
}

/** A function's text after its name, with the closures that it defines or returns in parentheses. */
function withEagerClosures({ name, body, end }, file) {
  let text = '';
  let copied = name.end;
  for (const statement of body.statements) {
    const closure = ts.isReturnStatement(statement)
      ? statement.expression
      : statement.declarationList?.declarations[0].initializer;
    if (!closure || !ts.isFunctionLike(closure) || !ts.isBlock(closure.body)) continue;
    const [start, bodyStart] = [closure.getStart(file), closure.body.getStart(file)];
    // Node 20 compiles no arrow function on loading. These have no `this` to lose.
    const head = file.text.slice(start, bodyStart).replace(/^(\([^]*)=> $/, 'function $1');
    text += `${file.text.slice(copied, start)}(${head}${file.text.slice(bodyStart, closure.end)})`;
    copied = closure.end;
  }
  return text + file.text.slice(copied, end);
}
