// JSON in localStorage and in a URL. Both hold only text, so the compressed bytes go in as base64.

import { deflate, fromBase64, inflate, toBase64, toText } from 'zflate';

/** Anyone can make a link, and a short one can unpack to a great deal. */
const MAX_LINK_STATE = 1_000_000;

export function save(key, state) {
  localStorage.setItem(key, toBase64(deflate(JSON.stringify(state))));
}

export function load(key) {
  const text = localStorage.getItem(key);
  return text === null ? undefined : JSON.parse(toText(inflate(fromBase64(text))));
}

/** The state goes after the `#`, which is not sent to the server. */
export function linkTo(page, state) {
  const url = new URL(page);
  url.hash = toBase64(deflate(JSON.stringify(state), { level: 12 }), { url: true });
  return url.href;
}

export function stateOf(link) {
  const text = new URL(link).hash.slice(1);
  if (!text) return undefined;
  return JSON.parse(toText(inflate(fromBase64(text), { maxOutputLength: MAX_LINK_STATE })));
}
