const PAGES = ['/', '/search', '/tides/today', '/tides/week', '/harbours', '/account', '/help'];
const STATUSES = [200, 200, 200, 200, 200, 304, 304, 404, 500];
const CLIENTS = ['Firefox on Linux', 'Safari on iOS', 'Chrome on Android', 'Edge on Windows'];

/** A made-up web server's log of about 2 MB, with a JSON record on each line. Always the same. */
export function sampleFile() {
  let seed = 1;
  const random = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const pick = (choices) => choices[random(choices.length)];
  let time = Date.UTC(2025, 0, 1);
  const lines = Array.from({ length: 16_000 }, () => {
    const record = {
      time: new Date((time += random(4000))),
      visitor: 1000 + random(300),
      page: pick(PAGES),
      status: pick(STATUSES),
      bytes: random(50_000),
      client: pick(CLIENTS),
    };
    return `${JSON.stringify(record)}\n`;
  });
  return new File(lines, 'sample.ndjson');
}
