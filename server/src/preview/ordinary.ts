// Values that an ordinary record might hold, by what a field is called.
import type { Input } from '../formula/compiler';
import { lastName, recordOf, wordsOf } from '../localTime/names';

/** The usual value, and then others that differ from it. */
type Texts = [string, string, ...string[]];

const OF_A_PERSON = /(user|owner|contact|lead|manager|createdby|modifiedby)\w*\.$/;
const NAMELESS: Texts = ['Sample text', 'Other text'];
const PERSON: Texts = ['Ada Park', 'Ben Ortiz'];

/** By the whole path, in lower case. */
const BY_PATH: [RegExp, Texts][] = [
  [/profile\.name$/, ['Standard User', 'Marketing User']],
  [/role\.name$/, ['Sales Team', 'Support Team']],
  [/role\.developername$/, ['Sales_Team', 'Support_Team']],
  [/recordtype\.(developer)?name$/, ['Standard', 'General']],
];

/** By the words of the last name. */
const BY_WORDS: [RegExp, Texts][] = [
  [/ (email|username) /, ['name@example.com', 'other@example.org']],
  [/ (phone|fax|mobile) /, ['(415) 555-0123', '(212) 555-0188']],
  [/ (url|website|link) /, ['https://example.com/', 'https://example.org/']],
  [/ (postal|zip|postcode) /, ['94105', '10017']],
  [/ first name /, ['Ada', 'Ben']],
  [/ (last name|surname) /, ['Park', 'Ortiz']],
  [/ alias /, ['apark', 'bortiz']],
  [/ (street|address) /, ['1 Market Street', '20 Park Avenue']],
  [/ city /, ['San Francisco', 'New York']],
  [/ (state|province) /, ['CA', 'NY']],
  [/ country code /, ['US', 'CA']],
  [/ country /, ['United States', 'Canada']],
  [/ currency /, ['USD', 'EUR']],
  [/ (reason|comments?|description|notes?|details?|summary|explanation) /, ['Agreed by phone', 'Asked by email']],
  [/ subject /, ['Delivery is late', 'Question about a bill']],
  [/ title /, ['Buyer', 'Director']],
  [/ (status|stage) /, ['In Progress', 'On Hold']],
  [/ (number|code|id|no|ref|reference|key) $/, ['A-1042', 'B-2077']],
  [/ (contact|owner|manager|person|user|rep) (name )?$/, PERSON],
  [/ (name|company|account) $/, ['Acme Ltd', 'Birch & Co']],
];

const KEY_PREFIXES = new Map([
  ['account', '001'],
  ['contact', '003'],
  ['user', '005'],
  ['owner', '005'],
  ['opportunity', '006'],
  ['profile', '00e'],
  ['userrole', '00E'],
  ['lead', '00Q'],
  ['recordtype', '012'],
  ['case', '500'],
  ['campaign', '701'],
]);
const CUSTOM_PREFIX = 'a01';

function idsOf({ name, field }: Input): Texts | undefined {
  const last = lastName(name);
  const isId = field ? Boolean(field.relationship) || field.declared === 'Id' : /^\w*Id$/.test(last);
  if (!isId) return undefined;
  const object = field?.referenceTo ?? (last.replace(/id$/i, '') || field?.object) ?? '';
  const prefix = KEY_PREFIXES.get(object.toLowerCase()) ?? CUSTOM_PREFIX;
  return [`${prefix}000000000001`, `${prefix}000000000002`, `${prefix}000000000003`, `${prefix}000000000004`];
}

export function ordinaryTexts(input: Input): Texts {
  const path = input.priorOf ?? input.name;
  const words = wordsOf(path);
  const known =
    idsOf({ ...input, name: path }) ??
    BY_PATH.find(([pattern]) => pattern.test(path.toLowerCase()))?.[1] ??
    (words === ' name ' && OF_A_PERSON.test(recordOf(path)) ? PERSON : undefined) ??
    BY_WORDS.find(([pattern]) => pattern.test(words))?.[1];
  return known ?? NAMELESS;
}

/** Whether its name says that it holds text. */
export function namesText(input: Input): boolean {
  return ordinaryTexts(input) !== NAMELESS;
}
