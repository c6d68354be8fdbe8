import { catalogText } from './objectCatalogData';

let linesByObject: Map<string, string> | undefined;

function lineOf(object: string): string | undefined {
  linesByObject ??= new Map(
    catalogText()
      .split('\n')
      .map((line) => [line.slice(0, line.indexOf('|')).toLowerCase(), line]),
  );
  return linesByObject.get(object.toLowerCase());
}

/**
 * A standard object's fields as Apex sees them, in the notation of `standardFields.ts`. Only its own line is parsed:
 * `Object|Type:Name Name|Lookup:Name>Target`.
 */
export function catalogGroups(object: string): Record<string, string>[] {
  if (object === '' || /__(c|mdt)$/i.test(object)) return [];
  const groups = lineOf(object)?.split('|').slice(1) ?? [];
  return groups.map((group) => {
    const [declared, entries] = group.split(':');
    return { [declared]: entries };
  });
}
