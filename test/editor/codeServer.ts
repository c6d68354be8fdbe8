// A real VS Code from npm alone: code-server holds the workbench and extension host, and Chromium drives it.
import { execFileSync, execSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { plainFolder, writeFiles } from '../support/folders';
import { until } from '../support/until';

export const ROOT = resolve(__dirname, '../..');
const VERSION = '4.100.3';
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'metasmith', `code-server-${VERSION}`);
const ENTRY = join(CACHE, 'node_modules/code-server/out/node/entry.js');

function onPath(...names: string[]) {
  return names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
}

function systemTool(aptName: string, ...names: string[]) {
  if (!onPath(...names) && process.getuid?.() === 0 && onPath('apt-get')) {
    execSync(`apt-get update -qq && apt-get install -y -qq ${aptName}`, { stdio: 'inherit' });
  }
  const path = onPath(...names);
  if (!path) throw new Error(`The editor tests need ${names[0]} on the PATH. Install the package ${aptName}.`);
  return path;
}

function install() {
  const ripgrep = systemTool('ripgrep', 'rg');
  if (existsSync(join(CACHE, 'ready'))) return;
  rmSync(CACHE, { recursive: true, force: true });
  writeFiles(CACHE, { 'package.json': '{}' });
  const vscode = join(CACHE, 'node_modules/code-server/lib/vscode');
  // Under `npm run`, npm's own variables would point these commands back at this project.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name)),
  );
  const npm = (command: string, cwd: string) =>
    execSync(`npm ${command} --loglevel=error`, { cwd, env, stdio: 'inherit' });
  npm(`install --ignore-scripts code-server@${VERSION}`, CACHE);
  for (const folder of [vscode, join(vscode, 'extensions')]) npm('install --omit=dev --ignore-scripts', folder);
  npm('rebuild @vscode/spdlog native-watchdog', vscode);
  npm('rebuild argon2 --build-from-source', CACHE);
  mkdirSync(join(vscode, 'node_modules/@vscode/ripgrep/bin'), { recursive: true });
  symlinkSync(ripgrep, join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
  if (!existsSync(join(vscode, 'node_modules.asar'))) symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  writeFileSync(join(CACHE, 'ready'), '');
}

function freePort() {
  return new Promise<number>((done) => {
    const probe = createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as { port: number };
      probe.close(() => done(port));
    });
  });
}

/** A copy of the examples for one run to change. */
export function exampleWorkspace() {
  const folder = join(plainFolder(), 'examples');
  cpSync(join(ROOT, 'examples'), folder, { recursive: true, filter: (path) => !path.endsWith('.zip') });
  return folder;
}

const SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'editor.minimap.enabled': false,
  'editor.wordWrap': 'on',
  'files.autoSave': 'off',
  'chat.commandCenter.enabled': false,
  'metasmith.preview.zones': ['America/Los_Angeles'],
};

export async function startEditor({ vsix }: { vsix?: string } = {}) {
  const executablePath = systemTool('chromium', 'chromium', 'chromium-browser', 'google-chrome');
  install();
  const home = plainFolder();
  writeFiles(home, { 'data/User/settings.json': JSON.stringify(SETTINGS) });
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const places = [
    '--user-data-dir',
    join(home, 'data'),
    '--extensions-dir',
    join(home, 'extensions'),
    '--config',
    join(home, 'config.yaml'),
  ];
  const installExtension = (path: string) =>
    execFileSync(process.execPath, [ENTRY, ...places, '--install-extension', path], { env });
  if (vsix) installExtension(vsix);

  const host = `127.0.0.1:${await freePort()}`;
  const flags =
    '--auth none --disable-telemetry --disable-update-check --disable-workspace-trust --disable-getting-started-override'.split(
      ' ',
    );
  const server = spawn(process.execPath, [ENTRY, ...places, ...flags, '--bind-addr', host], {
    env,
    stdio: 'ignore',
    detached: true,
  });
  const kill = () =>
    server.exitCode === null && !server.killed && process.kill(-server.pid, 'SIGKILL') && server.kill();
  process.on('exit', kill);
  await until(async () => (await fetch(`http://${host}/healthz`)).ok, 60_000);
  const args = [
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    '--disable-background-networking',
    '--disable-component-update',
  ];
  const browser = await chromium.launch({ executablePath, args });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  return {
    page,
    host,
    installExtension,
    open: (folder: string, query = '') => page.goto(`http://${host}/?folder=${encodeURIComponent(folder)}${query}`),
    async stop() {
      await browser.close();
      kill();
    },
  };
}
