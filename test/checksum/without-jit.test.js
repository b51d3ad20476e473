// The same tests, on the forms that engines without a JIT get.

import '../support/without-jit.js';
import './thresholds.test.js';
