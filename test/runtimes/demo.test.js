import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gzip } from 'zflate';
import { demoRoutes } from '../../examples/demo/serve.js';
import { withPage } from '../helpers/browser.js';
import { assertSame, text } from '../helpers/data.js';
import { nativeDecompress } from '../helpers/native.js';

const data = text(1_500_000);
const choose = (page, name, bytes) =>
  page.setInputFiles('#file', { name, mimeType: '', buffer: Buffer.from(bytes) });

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test('one click compresses a sample, with its time and ratio, and shows the race first', () =>
  withPage(demoRoutes(), async (page) => {
    await page.click('#sample');
    await page.locator('#race:enabled').waitFor();
    expect(await page.textContent('#summary')).toMatch(
      /^Compressed [\d.]+ MB to [\d.]+ kB in [\d,]+ ms, a ratio of [\d.]+ to 1/,
    );
    expect(await page.locator('#results td:first-child').allTextContents()).toEqual([
      'zflate',
      'zflate/mini',
      'pako',
      'fflate',
      'browser',
    ]);
    expect(await page.locator('h2').first().textContent()).toContain('The race');

    await page.setViewportSize({ width: 320, height: 640 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    await page.click('#race');
    await page.getByText('Racing…').waitFor();
  }));

test('the demo compresses on workers, decompresses, shows a header as text, and explains a fault', () =>
  withPage(demoRoutes(), async (page) => {
    await choose(page, 'notes.txt', data);
    const packed = await download(page);
    expect([packed.name, page.workers().length > 0]).toEqual(['notes.txt.gz', true]);
    assertSame(nativeDecompress('gzip', packed.bytes), data);

    await choose(page, 'other.gz', gzip(data, { header: { name: '<img src=x>' } }));
    await page.getByText(/^Decompressed .* to 1.5 MB/).waitFor();
    assertSame((await download(page)).bytes, data);
    expect(await page.textContent('#header')).toContain('name<img src=x>');

    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.of(0x1f, 0x8b, 8)], 'cut.gz'));
      return transfer;
    });
    await page.dispatchEvent('#drop', 'drop', { dataTransfer });
    expect(await page.textContent('.failure')).toBe(
      'This file is cut short. Perhaps its download did not finish.',
    );
  }));
