import { dirname, join } from 'node:path';
import { remember } from '../../base/collections';
import { finding, replaceWith, suggesting, withSeverity, type Finding } from '../../base/finding';
import { isSureSlip } from '../../base/nearMiss';
import { slice, span } from '../../base/span';
import type { Project } from '../../workspace/project';
import { checkManifestIds } from './ids';
import { locate } from './locate';
import {
  DEFAULT_MANIFEST_NAMES,
  isUrl,
  type Pack,
  type PackFiles,
  type PackManifest,
  type ResourceReference,
} from './manifest';
import { checkProperties, MANIFEST } from './properties';
import { checkOutwardReferences } from './references';
import { checkScriptIds, type ScriptsOfManifest } from './scriptIds';
import { readScript, type Script } from './scripts';
import { styleLinks } from './styles';

export interface PackReport {
  /** By file: the manifests, and the scripts and style sheets that they name. */
  findings: Map<string, Finding[]>;
  /** The entries that the zip must hold, whatever is ignored. */
  needed: Set<string>;
}

const BUNDLER_FILE = /^(webpack\.config|rollup\.config|vite\.config|gulpfile|gruntfile|esbuild[.\w]*)\./i;

function hasBundler(folder: string, files: PackFiles): boolean {
  return [folder, dirname(folder)].some(
    (near) =>
      files.names(near).some((name) => BUNDLER_FILE.test(name)) ||
      /"build"\s*:/.test(files.tryRead(join(near, 'package.json')) ?? ''),
  );
}

function checkName({ names, stated }: Pack, { role, root }: PackManifest): Finding[] {
  const usual = DEFAULT_MANIFEST_NAMES[role];
  if (!root || names[role] === usual || stated[role] !== undefined) return [];
  const advice = `Rename this file, or name it in the pack's Additional Properties in Skuid and as "${role}Manifest" in metasmith.json.`;
  const found = finding(
    'pack/manifest-name',
    span(root.offset, root.offset + 1),
    `Skuid looks for ${usual}. ${advice}`,
  );
  return [isSureSlip(names[role], usual) ? withSeverity('warning', found) : found];
}

class PackChecker implements PackReport {
  readonly findings = new Map<string, Finding[]>();
  readonly needed = new Set<string>();

  constructor(
    private readonly pack: Pack,
    private readonly project: Project,
    private readonly files: PackFiles,
    private readonly isBuilding: boolean,
  ) {
    for (const manifest of pack.manifests) this.checkManifest(manifest);
    checkManifestIds(pack, this.report);
    const [first] = pack.manifests;
    if (!first) return;
    const start = first.root?.offset ?? 0;
    const missing = (message: string): Finding => finding('pack/missing-manifest', span(start, start + 1), message);
    if (!pack.runtime) this.report(first.path, missing(`The pack has no ${pack.names.runtime} beside this file.`));
    if (first.root && !pack.builder) {
      const message = `The pack has no ${pack.names.builder}, so the App Composer will not offer its components.`;
      this.report(first.path, withSeverity('info', missing(message)));
    }
  }

  private readonly report = (path: string, ...findings: Finding[]): void => {
    const known = remember(this.findings, path, () => []);
    // Both manifests may name one script.
    known.push(
      ...findings.filter(
        (added) => !known.some(({ message, span: at }) => message === added.message && at.start === added.span.start),
      ),
    );
  };

  private checkManifest(manifest: PackManifest): void {
    const { path, root, role, references } = manifest;
    this.report(path, ...manifest.syntaxFindings);
    if (!root) return;
    this.report(path, ...checkProperties(root, MANIFEST, role), ...checkOutwardReferences(this.project, manifest));
    this.report(path, ...checkName(this.pack, manifest));
    const scripts: ScriptsOfManifest = { registrations: [], sawAll: true, isOpaque: false, empty: [] };
    for (const reference of references) {
      const entry = this.findFile(path, reference);
      if (entry && reference.kind === 'css') this.checkStyles(entry);
      if (reference.kind === 'css') continue;
      const script = entry === undefined ? undefined : this.checkScript(entry);
      scripts.sawAll &&= script !== undefined && !script.fault;
      if (!entry || !script) continue;
      const file = join(this.pack.folder, entry);
      if (this.files.tryRead(file) === '') scripts.empty.push(file);
      scripts.isOpaque ||= script.isOpaque;
      scripts.registrations.push(...script.registrations.map((registration) => ({ ...registration, path: file })));
    }
    checkScriptIds(this.pack, manifest, scripts, this.report);
  }

  /** Until the pack is built, its files may be a bundler's to write or to read. */
  private awaitsBundler(): boolean {
    return !this.isBuilding && hasBundler(this.pack.folder, this.files);
  }

  private checkScript(entry: string): Script | undefined {
    this.needed.add(entry);
    const file = join(this.pack.folder, entry);
    const text = this.files.tryRead(file);
    if (text === undefined) return undefined;
    const script = readScript(text);
    this.report(file, ...(script.fault ? [script.fault] : []));
    if (script.moduleWord && !this.awaitsBundler()) {
      const word = slice(text, script.moduleWord);
      const message = `Skuid loads this file as a plain script, in which ${word} is a syntax error. Remove it, or list a bundle of the file.`;
      this.report(file, finding('pack/script-module', script.moduleWord, message));
    }
    return script;
  }

  private findFile(manifestPath: string, { path, place }: ResourceReference): string | undefined {
    if (!path || place === 'external' || place === 'resource' || isUrl(path.value)) return undefined;
    const { status, entry } = locate(this.files, this.pack.folder, path.value);
    if (status === 'found') return entry;
    if (status === 'case' && entry) {
      const message = `The file is ${entry}. Paths in a static resource mind letter case and use /.`;
      this.report(manifestPath, finding('pack/file-case', path.span, message, replaceWith(path.span, entry)));
      return entry;
    }
    if (status === 'outside') {
      const message = `${path.value} leads out of the pack's folder. Copy the file into the pack.`;
      this.report(manifestPath, { ...finding('pack/outside-path', path.span, message), subject: path.value });
    } else if (place === 'pack') {
      const found = suggesting('pack/missing-file', path.span, `The pack has no file ${path.value}.`, entry);
      if (this.awaitsBundler()) {
        found.severity = 'warning';
        found.message += ' If your bundler writes it, run that first.';
      }
      this.report(manifestPath, found);
    }
    return undefined;
  }

  private checkStyles(entry: string): void {
    if (this.needed.has(entry)) return;
    this.needed.add(entry);
    if (!entry.endsWith('.css')) return;
    const file = join(this.pack.folder, entry);
    this.report(file);
    for (const { target, span: at } of styleLinks(entry, this.files.tryRead(file) ?? '')) {
      const { status, entry: linked } = locate(this.files, this.pack.folder, target);
      if (linked && status !== 'missing') this.checkStyles(linked);
      if (status === 'outside' && this.files.exists(join(this.pack.folder, target))) {
        const message = `${target} lies outside the pack's folder. Copy the file into the pack.`;
        this.report(file, { ...finding('pack/outside-path', at, message), subject: target });
      } else if (status !== 'found') {
        // The style sheet still loads, so this is less than a missing script.
        const found =
          status === 'case'
            ? finding('pack/file-case', at, `The file is ${linked}. Paths in a static resource mind letter case.`)
            : finding('pack/missing-file', at, `The pack has no file ${target}.`);
        this.report(file, withSeverity('warning', found));
      }
    }
  }
}

export function checkPack(pack: Pack, project: Project, files: PackFiles, isBuilding = false): PackReport {
  return new PackChecker(pack, project, files, isBuilding);
}
