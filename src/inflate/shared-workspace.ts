// Makes this thread's one inflate workspace, on first use.

import { createInflateWorkspace, type InflateWorkspace } from './workspace.js';

/** Assigned once the whole workspace exists. */
let shared: InflateWorkspace | undefined;

/** The workspace in which all the inflaters of this thread take turns. */
export function inflateWorkspace(): InflateWorkspace {
  return (shared ??= createInflateWorkspace());
}
