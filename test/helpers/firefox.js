import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { serve } from '../../examples/demo/serve.js';
import { scratchDirectory } from './files.js';

/**
 * Keeps Firefox on this machine. It looks up no names, and whatever it still wants goes to a proxy
 * that is the test's own server, which has nothing for it.
 */
const quietPreferences = (port) => ({
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': port,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': port,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
});

/**
 * Serves `routes`, opens `/` in Firefox, and resolves to the first line that the page passes to
 * `dump` and that starts with `prefix`. Needs `firefox-esr` on the PATH, or a path in FIREFOX.
 */
export async function lineFromFirefox(routes, prefix) {
  const { server, url } = await serve(routes);
  const profile = scratchDirectory();
  const preferences = {
    ...quietPreferences(server.address().port),
    'browser.dom.window.dump.enabled': true,
  };
  const lines = Object.entries(preferences).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(`${profile}/user.js`, lines.join(''));

  const firefox = spawn(
    process.env.FIREFOX ?? 'firefox-esr',
    ['--headless', '--no-remote', '--profile', profile, url],
    {
      env: { ...process.env, HOME: profile, MOZ_CRASHREPORTER_DISABLE: '1' },
      stdio: ['ignore', 'pipe', 'ignore'],
      timeout: 120_000,
    },
  );
  // Its helper processes share the pipe, so it closes when the last has left the profile alone.
  const closed = once(firefox, 'close');
  try {
    return await new Promise((resolve, reject) => {
      createInterface(firefox.stdout).on('line', (line) => {
        if (line.startsWith(prefix)) resolve(line);
      });
      closed.then(() => reject(new Error('Firefox ended before the page reported')), reject);
    });
  } finally {
    firefox.kill();
    await closed.catch(() => {});
    server.close();
  }
}
