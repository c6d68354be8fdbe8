// What conditions test, each with one stand-in for every class of value that its tests can tell apart.
// Wherever an org's answer is in doubt, a test may give several, so a proof holds for each of them.

/** A set of these, as bits. */
export type Truths = number;
export const TRUE = 1;
export const FALSE = 2;
export const BLANK = 4;
export const ANY = TRUE | FALSE | BLANK;

export type Test =
  | { kind: 'blank' }
  | { kind: 'text'; value: string; ignoresCase: boolean }
  | { kind: 'number'; operator: string; value: number }
  /** The subject is itself the condition. */
  | { kind: 'itself'; mayBeBlank: boolean };

type StandIn =
  | { kind: 'blank' }
  /** With no spelling it is any spelling of its key, and with no key any text that no test names. */
  | { kind: 'text'; key?: string; spelling?: string }
  | { kind: 'number'; value: number }
  | { kind: 'truth'; value: boolean };

const LONG_ID = /^([a-z\d]{15})[a-z\d]{3}$/;
const COMPARE: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
};

const truthsOf = (holds: boolean): Truths => (holds ? TRUE : FALSE);

/** Texts with different keys are different for certain. An id has a short and a long form. */
function keyOf(text: string): string {
  return text.replaceAll('\\', '').trim().toLowerCase().replace(LONG_ID, '$1');
}

function textTest({ value, ignoresCase }: Test & { kind: 'text' }, standIn: StandIn): Truths {
  if (standIn.kind === 'blank') {
    if (keyOf(value) !== '') return FALSE;
    return value === '' ? TRUE : TRUE | FALSE;
  }
  if (standIn.kind !== 'text') return ANY;
  if (standIn.key !== keyOf(value)) return FALSE;
  if (standIn.spelling === value) return TRUE;
  const differsOnlyInCase =
    (standIn.spelling ?? standIn.key) === value.toLowerCase() ||
    standIn.spelling?.toLowerCase() === value.toLowerCase();
  return ignoresCase && differsOnlyInCase ? TRUE : TRUE | FALSE;
}

function resultOf(test: Test, standIn: StandIn): Truths {
  switch (test.kind) {
    case 'blank':
      if (standIn.kind === 'text' && standIn.key === '') return TRUE | FALSE;
      return truthsOf(standIn.kind === 'blank');
    case 'text':
      return textTest(test, standIn);
    case 'number':
      if (standIn.kind === 'number') return truthsOf(COMPARE[test.operator](standIn.value, test.value));
      return standIn.kind === 'blank' && test.operator !== '<>' ? FALSE | BLANK : ANY;
    case 'itself':
      if (standIn.kind === 'truth') return truthsOf(standIn.value);
      return standIn.kind === 'blank' ? FALSE | BLANK : ANY;
  }
}

function numberStandIns(tests: readonly Test[]): StandIn[] {
  const named = [...new Set(tests.flatMap((test) => (test.kind === 'number' ? test.value : [])))];
  named.sort((a, b) => a - b);
  const between = named.slice(1).map((value, index) => (value + named[index]) / 2);
  const values = named.length > 0 ? [...named, ...between, -Infinity, Infinity] : [];
  return values.map((value) => ({ kind: 'number', value }));
}

function textStandIns(tests: readonly Test[]): StandIn[] {
  const textTests = tests.filter((test) => test.kind === 'text');
  const spellings = [...new Set(textTests.map(({ value }) => value))].filter((value) => value !== '');
  const standIns = spellings.map((spelling): StandIn => ({ kind: 'text', key: keyOf(spelling), spelling }));
  const isMixed = new Set(textTests.map(({ ignoresCase }) => ignoresCase)).size > 1;
  if (isMixed) standIns.push(...spellings.map((spelling): StandIn => ({ kind: 'text', key: keyOf(spelling) })));
  return textTests.length > 0 ? [...standIns, { kind: 'text' }] : [];
}

function standInsFor(tests: readonly Test[]): StandIn[] {
  const standIns = [...numberStandIns(tests), ...textStandIns(tests)];
  if (tests.some(({ kind }) => kind === 'itself'))
    standIns.push({ kind: 'truth', value: true }, { kind: 'truth', value: false });
  if (standIns.length === 0) standIns.push({ kind: 'text' });
  if (tests.some((test) => test.kind !== 'itself' || test.mayBeBlank)) standIns.push({ kind: 'blank' });
  return standIns;
}

/** A field or any other expression. Two subjects are taken to be free of each other, which only loses proofs. */
export class Subject {
  readonly tests: Test[] = [];
  private table: Truths[][] | undefined;

  /** For each test, what it gives for each stand-in. Ask only once all tests are known. */
  get results(): Truths[][] {
    if (this.table) return this.table;
    const standIns = standInsFor(this.tests);
    this.table = this.tests.map((test) => standIns.map((standIn) => resultOf(test, standIn)));
    return this.table;
  }
}
