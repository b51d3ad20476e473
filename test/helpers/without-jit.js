// Makes zflate take this process for an engine without a JIT, and so use the loops meant for those.
// Import it first, and then the test files to repeat. Each test file has a process of its own.

globalThis.HermesInternal = {};
