// The demo page's race, in Chromium, on every file.

import { demoRoutes } from '../examples/demo/serve.js';
import { withPage } from '../test/helpers/browser.js';
import { geometricMean } from './measure.js';

export function browser({ files }) {
  return withPage(demoRoutes(), async (page) => {
    console.log(`\ngzip at level 6 in Chromium ${page.context().browser().version()}`);
    const rows = [];
    // The first file comes twice, the first time to warm up.
    for (const { data } of [files[0], ...files]) {
      const race = async (base64) => {
        const demo = await import('/race.js');
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        let latest;
        await demo.race(bytes, 6, new AbortController().signal, (results) => (latest = results));
        return latest;
      };
      rows.push(await page.evaluate(race, Buffer.from(data).toString('base64')));
    }
    rows[0].forEach(({ name }, index) => {
      // The browser's own streams come last.
      const cell = (key, worstOf) => {
        const ratios = rows.slice(1).map((row) => row[index][key] / row.at(-1)[key]);
        return `${geometricMean(ratios).toFixed(3)} (worst ${worstOf(...ratios).toFixed(3)})`;
      };
      console.log(
        `  ${name.padEnd(8)} compress ${cell('packing', Math.min)}, decompress ${cell('unpacking', Math.min)}, size ${cell('size', Math.max)}`,
      );
    });
  });
}
