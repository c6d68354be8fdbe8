// The kinds of fault that fail a deploy, and where each can be planted in a file that has none of it.
import { slice, span } from '../../server/src/base/span';
import { renaming } from '../../server/src/languages/elementFixes';
import { NameLists } from '../../server/src/languages/metadata/names/lists';
import { NameReader } from '../../server/src/languages/metadata/names/reader';
import { eachNameSite } from '../../server/src/languages/metadata/names/sites';

const replacing = (at, text: string) => [{ span: at, text }];
const after = (element, text: string) => replacing(span(element.span.end), text);
const source = (element) => slice(element.tree.source, element.span);

/** Two neighbouring letters change places, or else one is doubled. */
function slip(word: string) {
  const at = Math.floor(word.replace(/__[a-z]+$/, '').length / 2) - 1;
  const [first, second] = word.slice(at, at + 2);
  const canSwap = /^[a-z]{2}$/.test(first + second) && first !== second;
  return word.slice(0, at) + (canSwap ? second + first : `${first}x${second}`) + word.slice(at + 2);
}

const elements = (typed, fits) =>
  typed.root
    .descendants()
    .filter((element) => typed.ruleOf(element)?.isOffered && fits(typed.ruleOf(element), element));
const values = (typed, kind: string) =>
  elements(typed, (rule, { text }) => rule.type.kind === kind && text.value !== '');
const ofType = (typed, name: string) =>
  [typed.root, ...typed.root.children].filter((element) => typed.typeOf(element)?.name === name);
const isOwn = ({ project, file }, element) => {
  const name = element.childText('fullName') ?? file.name;
  return !project.isManaged(name) && !name.includes('%');
};
const fields = (document, typed, types: RegExp) =>
  ofType(typed, 'CustomField').filter(
    (field) =>
      /__c$/.test(field.childText('fullName') ?? '') &&
      isOwn(document, field) &&
      !field.child('formula') &&
      types.test(field.childText('type') ?? ''),
  );

/** The names that resolve, as a file writes them. */
function names(document, typed, types: RegExp) {
  const reader = new NameReader(document, typed);
  const lists = new NameLists(reader);
  const found = [];
  eachNameSite(typed, (site) => {
    const name = site.reference.isLoose ? undefined : reader.namesIn(site).at(-1);
    if (!name || !types.test(name.type) || name.written.replace(/__[a-z]+$/, '').length < 4) return;
    const isStandard = /^Custom(Field|Object)$/.test(name.type) && !/__[cr]$/.test(name.written);
    if (isStandard || document.project.isManaged(name.written.replace(/^.*[-.]/, '')) || /[%&]/.test(site.raw)) return;
    if (lists.of(name)?.standingOf(name) === 'known') found.push({ at: site.spanOf(name), written: name.written });
  });
  return found;
}

const misspelt = (types: RegExp) => (document, typed) =>
  names(document, typed, types).map(({ at, written }) => replacing(at, slip(written)));
const absent = (types: RegExp) => (document, typed) =>
  names(document, typed, types).map(({ at, written }) =>
    replacing(at, written.replace(/[^.]*?(__[a-z]+)?$/, 'Never_Made$1')),
  );

const FIELD = /^CustomField$/;
const COMPONENT = /^(?!CustomField|Picklist|Flow[NR])/;

/** Each gives a list of edits for every place in the file that can take the fault. */
export const FAULTS = {
  'a misspelt element': (_, typed) =>
    elements(typed, ({ name }) => name.length > 3).map((element) => renaming(element, slip(element.name)).edits),
  'an invented element': (_, typed) =>
    elements(typed, () => true).map((element) => after(element, '<flavour>mint</flavour>')),
  'a single element twice': (_, typed) =>
    elements(typed, ({ isRepeated }) => !isRepeated).map((element) => after(element, source(element))),
  'scattered elements': (_, typed) =>
    elements(typed, ({ isRepeated }, { name, parent }) => isRepeated && parent.children.at(-1).name !== name)
      .filter((element) => element.parent.child(element.name) !== element)
      .map((element) => [...replacing(element.span, ''), ...after(element.parent.children.at(-1), source(element))]),
  'a misspelt choice': (_, typed) =>
    values(typed, 'enum')
      .filter(({ text }) => text.value.length > 3)
      .map(({ text }) => replacing(text.span, slip(text.value))),
  'an invented choice': (_, typed) => values(typed, 'enum').map(({ text }) => replacing(text.span, 'Whatever')),
  'a wrong boolean': (_, typed) => values(typed, 'boolean').map(({ text }) => replacing(text.span, 'yes')),
  'a wrong number': (_, typed) => values(typed, 'number').map(({ text }) => replacing(text.span, 'ten')),
  'a field without what its type needs': (document, typed) =>
    fields(document, typed, /./)
      .flatMap((field) =>
        ['length', 'precision', 'referenceTo', 'visibleLines', 'summaryOperation', 'label'].flatMap(
          (name) => field.child(name) ?? [],
        ),
      )
      .map((element) => replacing(element.span, '')),
  'a field with what its type refuses': (document, typed) =>
    fields(document, typed, /^(TextArea|Date|Checkbox|Summary)$/).map((field) =>
      after(field.child('type'), '<length>80</length>'),
    ),
  'a length or precision out of range': (document, typed) =>
    fields(document, typed, /^(Text|Number|Currency)$/).map((field) =>
      replacing((field.child('length') ?? field.child('precision')).text.span, '300'),
    ),
  'a text that is too long': (_, typed) =>
    elements(typed, ({ id }) =>
      /^(ValidationRule\.errorMessage|CustomLabel\.(value|shortDescription)|CustomField\.(label|inlineHelpText))$/.test(
        id,
      ),
    ).map(({ content }) => replacing(content, 'long '.repeat(250))),
  'a name that is malformed, or is not its file’s': (document, typed) =>
    fields(document, typed, /./).map((field) => replacing(span(field.child('fullName').text.span.start), '1 ')),
  'a child defined twice': (_, typed) =>
    typed.root.children
      .filter((child) => /^(fields|labels|listViews|validationRules)$/.test(child.name) && child.child('fullName'))
      .map((child) => after(child, source(child))),
  'a roll-up’s key without its object': (document, typed) =>
    fields(document, typed, /^Summary$/)
      .map((field) => field.child('summaryForeignKey').text)
      .map(({ span: at, value }) => replacing(at, value.split('.')[1])),
  'a detail that is not controlled by its parent': (_, typed) =>
    [typed.root.child('sharingModel')?.text]
      .filter((text) => text?.value === 'ControlledByParent' && /__c$/.test(_.file.name))
      .map((text) => replacing(text.span, 'ReadWrite')),
  'a misspelt field': misspelt(FIELD),
  'an absent field': absent(FIELD),
  'a misspelt component': misspelt(COMPONENT),
  'an absent component': absent(COMPONENT),
  'a misspelt picklist value': misspelt(/^Picklist/),
  'an absent picklist value': absent(/^Picklist/),
  'a misspelt name in a flow': misspelt(/^Flow[NR]/),
};
