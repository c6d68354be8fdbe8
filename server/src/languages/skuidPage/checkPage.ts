import { groupBy, repeats } from '../../base/collections';
import { finding, suggesting, withSeverity, type Finding } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import { span } from '../../base/span';
import { counted, sameName } from '../../base/words';
import { allNodes } from '../../formula/syntax/tree';
import type { XmlElement, XmlValue } from '../../xml/element';
import type { Formula } from '../document';
import { wordIn } from './checkFormula';
import { checkTimeKeyword, conditionsOf, timeConditionValues } from './conditions';
import { modelArgument } from './namingArguments';
import type { Model, Page } from './page';

/** The full ids of the components that each pack of the workspace defines, by the pack's id. */
export type PackComponents = () => Map<string, string[]>;

const MODEL_ATTRIBUTES = ['model', 'sourcemodel', 'sourceModel', 'fieldmodel', 'fieldModel', 'targetModel'];
/** A name with no merge field in it. */
const PLAIN_NAME = /^[\w .-]+$/;
const COMMENT = /<!--.*?(-->|$)/gs;
const MODEL_IN_MERGE_FIELD = /(?<=\{\{[#^]?\$Model\.)\w+(?=\.)/g;

const isLiteral = (name: XmlValue | undefined): name is XmlValue => name !== undefined && PLAIN_NAME.test(name.value);
const conditionNames = (model: Model): XmlValue[] =>
  conditionsOf(model)
    .map((condition) => condition.attribute('name'))
    .filter(isLiteral);

function modelReferences(page: Page, text: string): XmlValue[] {
  const inMarkup = page.elements.flatMap((element) => {
    const isListed = element.name === 'model' && element.children.length === 0 && element.parent?.parent !== page.root;
    // An image from an address keeps the model that it had before.
    if (element.attribute('source')?.value === 'url') return [];
    const names = MODEL_ATTRIBUTES.map((name) => element.attribute(name));
    if (isListed) names.push(element.text);
    return names;
  });
  const withoutComments = text.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const inMerges = [...withoutComments.matchAll(MODEL_IN_MERGE_FIELD)];
  return [
    ...inMarkup.filter(isLiteral),
    ...inMerges.map(({ 0: value, index }) => ({ value, span: span(index, index + value.length) })),
  ];
}

function lookedUpModels({ analysis, site }: Formula): XmlValue[] {
  if (!site.source.text.toUpperCase().includes('MODEL_LOOKUP')) return [];
  return allNodes(analysis.tree).flatMap((node) => {
    const model = node.kind === 'call' ? wordIn(modelArgument(node), analysis.text) : undefined;
    return model && model.value !== '' ? { value: model.value, span: site.source.toSource(model.span) } : [];
  });
}

/** A near miss is marked wherever it stands, and any other name once. */
function checkModelReferences(page: Page, name: string, references: XmlValue[]): Finding[] {
  if (page.model(name)) return [];
  const known = page.models.map(({ id }) => id.value);
  const meant = nearMiss(name, known);
  const message = `This page has no model ${name}.`;
  if (meant) {
    const found = references.map(({ span: at }) => suggesting('skuid/unknown-model', at, message, meant));
    return page.lacksMaster ? found.map((one) => withSeverity('info', one)) : found;
  }
  if (page.lacksMaster) return [];
  const first = references.reduce((a, b) => (b.span.start < a.span.start ? b : a));
  const found = finding(
    'skuid/unknown-model',
    first.span,
    `${message} That is fine if a script or another page makes it.`,
  );
  return [withSeverity('info', found)];
}

function checkConditionReference(page: Page, element: XmlElement): Finding[] {
  const name = element.attribute('condition');
  // Skuid makes a filter's automatic condition itself.
  if (!isLiteral(name) || name.value.startsWith('__') || element.attribute('conditionsource')?.value === 'auto')
    return [];
  // A filter with effects goes by those, whatever condition it once had.
  if (element.select('effects/effect').length > 0) return [];
  const model = page.model(page.modelNameAt(element));
  if (!model) return [];
  const known = conditionNames(model).map(({ value }) => value);
  // Skuid's own pages set the condition for a parameter of a REST model by that parameter's name.
  const isParameter = conditionsOf(model).some((condition) => condition.attribute('sourceparam')?.value === name.value);
  if (known.includes(name.value) || isParameter) return [];
  const message = `The model ${model.id.value} has no condition named ${name.value}.`;
  return [suggesting('skuid/unknown-condition', name.span, message, nearMiss(name.value, known))];
}

function checkComponentIds(components: XmlElement[]): Finding[] {
  const ids = components.map((component) => component.attribute('uniqueid')).filter(isLiteral);
  const [first, ...others] = repeats(ids, ({ value }) => value).sort((a, b) => a.span.start - b.span.start) as [
    XmlValue?,
    ...XmlValue[],
  ];
  if (!first) return [];
  const more = others.length > 0 ? ` The page has ${counted(others.length, 'more such repeat')}.` : '';
  const message = `Another component is also called ${first.value}, which matters only if an action or a script names it.${more}`;
  return [withSeverity('info', finding('skuid/duplicate-id', first.span, message))];
}

function checkDuplicates(page: Page, components: XmlElement[]): Finding[] {
  const twice = (ids: XmlValue[], what: string): Finding[] =>
    repeats(ids, ({ value }) => value).map(({ value, span: at }) =>
      finding('skuid/duplicate-id', at, `Another ${what} is also called ${value}.`),
    );
  const modelIds = page.ownModels.map(({ id }) => id);
  return [
    ...twice(modelIds, 'model'),
    ...page.ownModels.flatMap((model) => twice(conditionNames(model), 'condition of this model')),
    ...checkComponentIds(components),
  ];
}

function checkComponentTags(components: XmlElement[], packs: PackComponents): Finding[] {
  const custom = components.filter(({ name }) => name.includes('__') && !name.startsWith('skuid__'));
  if (custom.length === 0) return [];
  const defined = packs();
  return custom.flatMap(({ name, nameSpan, content, span: whole }) => {
    const packId = name.slice(0, name.indexOf('__'));
    const known = defined.get(packId.toLowerCase());
    if (!known || known.some((id) => sameName(id, name))) return [];
    const meant = nearMiss(name, known, 3);
    const message = `The pack ${packId} has no component ${name.slice(packId.length + '__'.length)}.`;
    const found = suggesting('skuid/unknown-component', nameSpan, message, meant);
    const hasClosingTag = content.end < whole.end;
    if (meant && hasClosingTag) {
      const closingName = content.end + '</'.length;
      found.fixes[0].edits.push({ span: span(closingName, closingName + name.length), text: meant });
    }
    return found;
  });
}

/** References within a page. Models can come from scripts or other pages, so none of this is an error. */
export function checkPage(page: Page, text: string, formulas: Formula[], packs: PackComponents): Finding[] {
  const components = page.elements.filter(({ parent }) => parent?.name === 'components');
  const references = groupBy(
    [...modelReferences(page, text), ...formulas.flatMap(lookedUpModels)],
    ({ value }) => value,
  );
  return [
    ...[...references].flatMap(([name, places]) => checkModelReferences(page, name, places)),
    ...page.elements.flatMap((element) => checkConditionReference(page, element)),
    ...checkDuplicates(page, components),
    ...checkComponentTags(components, packs),
    ...timeConditionValues(page).flatMap(checkTimeKeyword),
  ];
}
