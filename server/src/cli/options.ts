import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { InputError } from '../base/inputError';
import { findZone, isFolder, Service, type Preferences } from '../service';

/** The one place that reads the machine's clock and zone. */
export function machinePreferences(): Preferences {
  let zones: string[] | undefined;
  return {
    clock: Date.now,
    // Asking Intl takes longer than many a whole command.
    get zones() {
      zones ??= [findZone(new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'GMT')?.id ?? 'GMT'];
      return zones;
    },
  };
}

export interface ManifestFlags {
  runtimeManifest?: string;
  builderManifest?: string;
}

/** The folders among the paths are the workspace. */
export function serviceFor(paths: readonly string[], flags: ManifestFlags & { deploy?: boolean } = {}): Service {
  const preferences = machinePreferences();
  if (flags.deploy) preferences.deployIntent = 'stated';
  preferences.manifestFlags = { runtime: flags.runtimeManifest, builder: flags.builderManifest };
  return new Service(paths.filter(isFolder), preferences);
}

export function absolute(paths: readonly string[]): string[] {
  return (paths.length > 0 ? paths : ['.']).map((path) => resolve(path));
}

export function formatOption(...more: string[]): Option {
  return new Option('--format <format>', 'how to print the result').choices(['text', 'json', ...more]).default('text');
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; may be repeated`).argParser(
    (value: string, earlier: string[] | undefined) => [...(earlier ?? []), value],
  );
}

export function withManifestFlags(command: Command): Command {
  return command
    .option('--runtime-manifest <name>', 'the file name of a pack’s runtime manifest')
    .option('--builder-manifest <name>', 'the file name of a pack’s builder manifest');
}

/** The name may be a call with an `=` of its own in its brackets. */
export function parseSettings(written: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    written.map((setting) => {
      const match = /^([^=(]+\(.*?\))=(.*)$/s.exec(setting) ?? /^([^=]+)=(.*)$/s.exec(setting);
      if (!match) throw new InputError(`--set takes NAME=VALUE, not "${setting}".`);
      return [match[1].trim(), match[2]];
    }),
  );
}
