import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { execFileSync } from '../spawn.ts';

const found = (...names) =>
  execFileSync('sh', ['-c', names.map((name) => `command -v ${name}`).join(' || ')], {
    encoding: 'utf8',
  }).trim();

// Neither browser may look up a host. Both are dark, which only the page itself should follow.
const BROWSERS = {
  Chromium: (scripts) => ({
    executablePath: process.env.MOATCHECK_CHROMIUM ?? found('chromium'),
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND',
      '--disable-component-update',
      `--blink-settings=preferredColorScheme=0${scripts ? '' : ',scriptEnabled=false'}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  }),
  Firefox: (scripts) => ({
    browser: 'firefox',
    executablePath: process.env.MOATCHECK_FIREFOX ?? found('firefox-esr', 'firefox'),
    extraPrefsFirefox: {
      'network.dns.disabled': true,
      'layout.css.prefers-color-scheme.content-override': 0,
      'javascript.enabled': scripts,
    },
  }),
};

export const BROWSER_NAMES = Object.keys(BROWSERS);

export const start = (name, scripts = true) => launch({ ...BROWSERS[name](scripts), timeout: 120_000 });

/** A folder that lasts for one test file. */
export function folderForPages() {
  const folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const urlOf = (folder, file, hash = '') => pathToFileURL(join(folder, file)).href + hash;
export const textsOf = (page, selector) => page.$$eval(selector, (all) => all.map((own) => own.textContent));

/** A saved counterexample on a path of three vertices. */
export function onPath(law, [a, b, c], cost, more = {}) {
  const edges = [
    [a, b, cost],
    [b, c, 1],
  ];
  return JSON.stringify({
    version: 1,
    law,
    instance: { edges, pairs: [[a, c]] },
    explanation: 'it failed',
    ...more,
  });
}

/** Keeps a browser for one suite, with its downloads under its name. A page fails its test if it complains or asks for anything. */
export function pagesIn(name, folder) {
  let browser;
  let context;
  beforeAll(async () => {
    browser = await start(name);
    context = await browser.createBrowserContext({
      downloadBehavior: { policy: 'allow', downloadPath: join(folder, name) },
    });
  }, 150_000);
  afterAll(() => browser?.close());

  return async (file, hash, viewport = {}) => {
    const page = await context.newPage();
    const trouble = [];
    page.on('console', (message) => trouble.push(message.text()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('request', (request) => /^(file|data|blob):/.test(request.url()) || trouble.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.setViewport({ width: 1200, height: 800, ...viewport });
    await page.goto(urlOf(folder, file, hash));
    return page;
  };
}
