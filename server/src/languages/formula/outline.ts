import { span } from '../../base/span';
import type { Document } from '../document';
import type { OutlineEntry } from '../language';

/** An entry for each formula that has a name. */
export function formulaEntries({ formulas }: Document): OutlineEntry[] {
  return formulas
    .filter(({ key }) => key !== '')
    .map(({ key, site: { anchor, source, context } }) => ({
      name: key,
      detail: context.field?.declared,
      span: span(anchor.start, source.span.end),
      nameSpan: anchor,
      children: [],
    }));
}
