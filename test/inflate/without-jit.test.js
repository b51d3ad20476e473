// The inflater's tests again, on the loop for engines without a JIT.

import '../helpers/without-jit.js';
import './deflate64.test.js';
import './faults.test.js';
import './matches.test.js';
