// The same tests, on the forms that engines without a JIT get.

import '../helpers/without-jit.js';
import './thresholds.test.js';
