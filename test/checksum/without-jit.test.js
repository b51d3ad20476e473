// The same tests, on the form of CRC-32 that engines without a JIT get.

import '../support/without-jit.js';
import './thresholds.test.js';
