// Takes recipes from the manual, so that what is tested is what a reader copies.

import { readFileSync } from 'node:fs';
import { ROOT } from '../helpers/files.js';

/** The blocks of code under a heading, up to the next heading. */
function codeUnder(page, heading) {
  const sections = readFileSync(`${ROOT}docs/${page}`, 'utf8').split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`${page} has no heading "${heading}"`);
  return [...section.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code);
}

/** Writes each block whose first line is a comment with a file's name. Returns the other blocks. */
export function writeRecipe({ write }, page, heading) {
  return codeUnder(page, heading).filter((code) => {
    const name = /^\/\/ (\S+)\n/.exec(code)?.[1];
    if (name) write(name, code);
    return !name;
  });
}
