import { span } from '../../base/span';
import { findType, isDotted } from '../../metadata/registry';
import type { XmlValue } from '../../xml/element';
import type { Document } from '../document';
import type { Mention } from '../language';
import { NameReader } from './names/reader';
import { eachNameSite } from './names/sites';
import { typedTreeOf } from './typed';

/** A name as a manifest writes it: for a child, `Object.Name`. */
export function qualifiedMention(typeName: string, { value, span: at }: XmlValue): Mention {
  const type = findType(typeName);
  const dot = type?.parent && isDotted(type) ? value.indexOf('.') : -1;
  if (dot < 0) return { text: value, span: at, resolve: () => ({ type: typeName, name: value }) };
  const name = value.slice(dot + 1);
  const target = { type: typeName, object: value.slice(0, dot), name };
  return { text: name, span: span(Math.max(at.start, at.end - name.length), at.end), resolve: () => target };
}

/** The names that the table of references finds in a file. */
export function metadataMentions(document: Document): Mention[] {
  const typed = typedTreeOf(document);
  if (!typed) return [];
  const reader = new NameReader(document, typed);
  const mentions: Mention[] = [];
  eachNameSite(typed, (site) => {
    for (const name of reader.namesIn(site)) {
      if (name.written !== '') mentions.push({ text: name.written, span: site.spanOf(name), resolve: () => name });
    }
  });
  return mentions;
}
