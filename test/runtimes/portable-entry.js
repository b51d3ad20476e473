// Runs the portable checks on whatever 'zflate' resolves to in a bundle.

import * as core from 'zflate';
import * as mini from 'zflate/mini';
import * as pako from 'zflate/pako';
import * as workers from 'zflate/workers';
import { runPortableChecks } from './portable-checks.js';

/** Resolves to the findings, or to the failure, as one line of ASCII that any host can print. */
export function check() {
  return runPortableChecks({ core, mini, pako, workers })
    .catch((error) => ({ failure: `${error}\n${error.stack}` }))
    .then((found) => `FOUND ${escape(JSON.stringify(found))}\n`);
}
