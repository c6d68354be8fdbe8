import { finding, replaceWith, withSeverity, type Finding } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import { isDotted, STANDARD_VALUE_SETS, takesWildcard, type MetadataType } from '../../metadata/registry';
import type { Sources } from '../../workspace/components';
import { escapeXml } from '../../xml/embedded';
import type { ListedMember } from './read';

function wrongForm(member: ListedMember, message: string, mended: string[] = []): Finding {
  const fixes = mended.slice(0, 5).map((name) => replaceWith(member.span, escapeXml(name), `Change to ${name}`));
  return finding('manifest/member-form', member.span, message, ...fixes);
}

function separatorOf(type: MetadataType): [separator: string, form: string] | undefined {
  if (type.name === 'Layout') return ['-', 'Object-Layout Name'];
  if (type.name === 'CustomObjectTranslation') return ['-', 'Object-language'];
  if (type.name === 'CustomMetadata') return ['.', 'Type.Record'];
  return isDotted(type) ? ['.', 'Object.Name'] : undefined;
}

function withoutSuffix({ type, value }: ListedMember): string {
  const bare = value.replace(/-meta\.xml$/, '');
  if (!type.suffix || !bare.endsWith(`.${type.suffix}`)) return bare;
  const rest = bare.slice(0, -type.suffix.length - 1);
  // In Account.field, "field" is the name.
  return isDotted(type) && !rest.includes('.') ? bare : rest;
}

function checkFolder(member: ListedMember, sources: Sources, folders: Set<string>): Finding | undefined {
  const { type, value } = member;
  if (value.includes('\\')) return wrongForm(member, 'Folders are separated by /.', [value.replaceAll('\\', '/')]);
  if (value.includes('/') || value === 'unfiled$public' || sources.find(type, value)) return undefined;
  if (folders.has(value)) return undefined;
  const found = sources
    .namesOf(type)
    .filter((name) => sources.keyOf(type, name).endsWith(`/${sources.keyOf(type, value)}`));
  const message = `A member of ${type.name} is written Folder/Name.`;
  if (found.length > 0 || /\.\w+$/.test(value)) return wrongForm(member, message, found);
  return withSeverity('info', wrongForm(member, `${message} Without a slash, ${value} is taken to be a folder.`));
}

function checkValueSet(member: ListedMember): Finding | undefined {
  if (STANDARD_VALUE_SETS.includes(member.value)) return undefined;
  // People write the field, as Case.Status or Account.Industry.
  const joined = member.value.replace('.', '');
  const meant =
    [joined, member.value.split('.')[1]].find((name) => STANDARD_VALUE_SETS.includes(name)) ??
    nearMiss(joined, STANDARD_VALUE_SETS);
  if (meant)
    return withSeverity(
      'warning',
      wrongForm(member, `Unknown standard value set ${member.value}. Did you mean ${meant}?`, [meant]),
    );
  return withSeverity(
    'info',
    wrongForm(
      member,
      `Metasmith does not know the standard value set ${member.value}. It may be newer than the registry.`,
    ),
  );
}

export function checkWildcard(member: ListedMember, isDestructive: boolean): Finding | undefined {
  if (isDestructive)
    return withSeverity(
      'error',
      finding('manifest/wildcard', member.span, 'A destructive manifest does not take *. Name each member.'),
    );
  if (takesWildcard(member.type)) return undefined;
  return finding(
    'manifest/wildcard',
    member.span,
    `${member.type.name} does not take *. Name each member${member.type.inFolder ? ' as Folder/Name' : ''}.`,
  );
}

export function checkPartialWildcard({ type, value, span }: ListedMember): Finding {
  const advice = type.name === 'Flow' ? 'Name each version, as Name-1.' : 'Name each member.';
  return finding('manifest/wildcard', span, `${value} matches nothing, so nothing is deleted. ${advice}`);
}

/** Whether a member is written as its type needs. `folders` are those that hold a member or source of that type. */
export function checkMemberForm(member: ListedMember, sources: Sources, folders: Set<string>): Finding | undefined {
  const { type, value } = member;
  const bare = withoutSuffix(member);
  if (bare !== value && sources.find(type, value)?.name !== value)
    return wrongForm(member, 'A member is named without its file suffix.', [bare]);
  if (type.inFolder) return checkFolder(member, sources, folders);
  if (sources.find(type, value)) return undefined;
  if (type.name === 'StandardValueSet') return checkValueSet(member);
  if (type.name === 'Settings' && /.Settings$/.test(value)) {
    return withSeverity(
      'warning',
      wrongForm(member, 'A member of Settings is named without "Settings".', [value.replace(/Settings$/, '')]),
    );
  }
  const [separator, form] = separatorOf(type) ?? [];
  if (!separator || (value.slice(1, -1).includes(separator) && !value.endsWith('.'))) return undefined;
  const loosely = (name: string): string => sources.keyOf(type, name).replace(/[./:-]/g, '.');
  const found = sources
    .namesOf(type)
    .filter((name) => loosely(name) === loosely(value) || loosely(name).endsWith(`.${loosely(value)}`));
  return wrongForm(member, `A member of ${type.name} is written ${form}.`, found);
}
