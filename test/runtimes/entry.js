// Runs the checks on whatever 'zflate' resolves to: in a runtime, or in a bundle for the browser.

import * as core from 'zflate';
import * as mini from 'zflate/mini';
import * as pako from 'zflate/pako';
import * as seek from 'zflate/seek';
import * as web from 'zflate/web';
import * as workers from 'zflate/workers';
import * as zlib from 'zflate/zlib';
import { runChecks } from './checks.js';

globalThis.checked = runChecks({ core, mini, web, seek, workers, zlib, pako });
if (!globalThis.document) globalThis.checked.then((result) => console.log(JSON.stringify(result)));
