import { XMLBuilder } from 'fast-xml-parser';
import { escapeXml } from './embedded';

/** A name and its text or its children. An element without a value is left out. */
export type XmlEntry = [name: string, content: string | number | undefined | XmlEntry[]];

export const INDENT = '    ';
export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const builder = new XMLBuilder({
  preserveOrder: true,
  format: true,
  indentBy: INDENT,
  ignoreAttributes: false,
  processEntities: false,
});

function nodesOf(entries: readonly XmlEntry[]): object[] {
  return entries.flatMap(([name, content]): object[] => {
    if (content === undefined) return [];
    const children = Array.isArray(content) ? nodesOf(content) : [{ '#text': escapeXml(String(content)) }];
    return [{ [name]: children }];
  });
}

/** Elements on lines of their own, indented by four spaces. */
export function writeElements(entries: readonly XmlEntry[]): string {
  return builder.build(nodesOf(entries)).trim();
}

export function writeDocument(root: string, namespace: string, entries: readonly XmlEntry[]): string {
  // With no children the builder would put both tags on one line, where nothing can be added tidily.
  const children = nodesOf(entries);
  const content = children.length > 0 ? children : [{ '#text': '\n' }];
  const body = builder.build([{ [root]: content, ':@': { '@_xmlns': namespace } }]).trim();
  return `${XML_DECLARATION}\n${body}\n`;
}
