// The demo page's race, in Chromium, on every file.

import { demoRoutes } from '../examples/demo/serve.js';
import { withPage } from '../test/support/browser.js';
import { geometricMean } from './measure.js';

export function browser({ files }) {
  return withPage(demoRoutes(), async (page) => {
    console.log(`\ngzip at level 6 in Chromium ${page.context().browser().version()}`);
    const rows = [];
    // The first file comes twice, the first time to warm up.
    for (const { data } of [files[0], ...files]) {
      const race = async (base64) =>
        (await import('/race.js')).race(
          Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)),
          6,
          () => {},
        );
      rows.push(await page.evaluate(race, Buffer.from(data).toString('base64')));
    }
    const mean = (index, key) => geometricMean(rows.slice(1).map((row) => row[index][key]));
    rows[0].forEach(({ name }, index) => {
      const [packing, unpacking, size] = ['packing', 'unpacking', 'size'].map(
        (key) => mean(index, key) / mean(rows[0].length - 1, key),
      );
      console.log(
        `  ${name.padEnd(8)} compress ${packing.toFixed(2)}×, decompress ${unpacking.toFixed(2)}×, size ${size.toFixed(3)}`,
      );
    });
  });
}
