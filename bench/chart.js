// Draws speed against size, for every level of each library, as SVG.

import { writeFileSync } from 'node:fs';
import { compressAll } from './compress.js';
import { meanOf } from './measure.js';

const SERIES = {
  zflate: { label: 'zflate', colour: '#0b63c5' },
  native: { label: 'node:zlib (native)', colour: '#333333' },
  pako: { label: 'pako', colour: '#c2570c' },
  fflate: { label: 'fflate', colour: '#2c8540' },
  libdeflate: { label: 'libdeflate (WebAssembly)', colour: '#8a4fb0' },
};
const PLOT = { left: 64, right: 740, top: 44, bottom: 400 };

export function chart({ files, chartPath }) {
  const points = [];
  for (let level = 1; level <= 12; level++) {
    const names = level > 9 ? ['zflate', 'libdeflate'] : Object.keys(SERIES);
    const rows = compressAll(files, level, names);
    const [speeds, sizes] = [
      meanOf(rows.map((row) => row.speeds)),
      meanOf(rows.map((row) => row.sizes)),
    ];
    for (const name of Object.keys(speeds))
      points.push({ name, level, speed: speeds[name], size: 100 * sizes[name] });
  }
  writeFileSync(chartPath, draw(points));
  console.log(`\nWrote ${chartPath}`);
  for (const { name, level, speed, size } of points) {
    if (name === 'zflate')
      console.log(`  level ${level}: ${speed.toPrecision(3)} MB/s, ${size.toFixed(2)}%`);
  }
}

function draw(points) {
  const range = (values, margin) => [Math.min(...values) - margin, Math.max(...values) + margin];
  const [minSize, maxSize] = range(
    points.map((point) => point.size),
    0.15,
  );
  const [minLog, maxLog] = range(
    points.map((point) => Math.log(point.speed)),
    0.25,
  );
  const x = (size) =>
    (PLOT.left + ((size - minSize) / (maxSize - minSize)) * (PLOT.right - PLOT.left)).toFixed(1);
  const y = (speed) =>
    (
      PLOT.bottom -
      ((Math.log(speed) - minLog) / (maxLog - minLog)) * (PLOT.bottom - PLOT.top)
    ).toFixed(1);
  const text = (left, top, content, more = '') =>
    `<text x="${left}" y="${top}" ${more}>${content}</text>`;
  const parts = [];

  for (const speed of [0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500]) {
    if (Math.log(speed) < minLog || Math.log(speed) > maxLog) continue;
    parts.push(
      `<path d="M${PLOT.left} ${y(speed)}H${PLOT.right}" stroke="#ddd"/>`,
      text(PLOT.left - 8, y(speed), speed, 'text-anchor="end" dy="4"'),
    );
  }
  for (let size = Math.ceil(minSize); size < maxSize; size++) {
    parts.push(
      `<path d="M${x(size)} ${PLOT.top}V${PLOT.bottom}" stroke="#ddd"/>`,
      text(x(size), PLOT.bottom + 18, `${size}%`, 'text-anchor="middle"'),
    );
  }
  Object.entries(SERIES).forEach(([name, { label, colour }], index) => {
    const own = points.filter((point) => point.name === name);
    parts.push(
      `<polyline points="${own.map(({ size, speed }) => `${x(size)},${y(speed)}`).join(' ')}" fill="none" stroke="${colour}" stroke-width="1.5"/>`,
    );
    for (const { size, speed, level } of own) {
      parts.push(
        `<circle cx="${x(size)}" cy="${y(speed)}" r="6.5" fill="${colour}"/>`,
        text(x(size), y(speed), level, 'dy="3" font-size="9" fill="#fff" text-anchor="middle"'),
      );
    }
    parts.push(
      text(
        PLOT.right - 12,
        PLOT.bottom - 91 + 19 * index,
        label,
        `fill="${colour}" font-weight="bold" text-anchor="end"`,
      ),
    );
  });
  parts.push(
    text(
      PLOT.left,
      26,
      'Compression by level: up is faster, left is smaller',
      'font-size="15" font-weight="bold"',
    ),
    text(
      (PLOT.left + PLOT.right) / 2,
      PLOT.bottom + 40,
      'Compressed size, as a share of the original',
      'text-anchor="middle"',
    ),
    text(
      -(PLOT.top + PLOT.bottom) / 2,
      20,
      'MB/s (logarithmic)',
      'text-anchor="middle" transform="rotate(-90)"',
    ),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 456" font-family="sans-serif" font-size="12" fill="#333">
<rect width="760" height="456" fill="#fff"/>
${parts.join('\n')}
</svg>
`;
}
