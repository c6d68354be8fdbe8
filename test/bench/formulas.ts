import { parse as formulonParse } from 'formulon';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { parseSync } from 'sformula';
import { analyse } from '../../server/src/formula/analysis';
import { evaluateCase } from '../../server/src/formula/cases';
import { Program } from '../../server/src/formula/program';
import { HOUR } from '../../server/src/time/calendar';
import { GMT } from '../../server/src/time/zone';
import { CLI } from '../support/cli';
import { SHARED } from '../support/corpus';
import { LOS_ANGELES, serviceAt } from '../support/documents';
import { auditOf } from '../support/previews';
import { elapsed, median, race, runNode, target, time } from './measure';

const CORPUS = join(SHARED, 'corpus/local-time');
const PATH = join(CORPUS, 'objects/ServiceAppointment/fields/Scheduled_Start_Date__c.field-meta.xml');
const [START, OFFSET, ZONE] = ['SchedStartTime', 'Scheduled_Start_UTC_Offset__c', 'Scheduled_Start_Timezone__c'];
const BATCH_LINES = 20_000;

export function benchFormulas() {
  const service = serviceAt(CORPUS);
  const { source, context } = service.formula(PATH).formula.site;
  // No two calls get the same text or the same datetime, so nothing can be answered from a cache.
  const textOf = (index) => source.text.replace('Unknown', `Unknown ${index}`);
  const instantOf = (index) => Date.UTC(2023, 2, 14, 19) + (index % 1e6) * HOUR;
  const isoOf = (index) => new Date(instantOf(index)).toISOString();

  const caseOf = (index) => ({
    id: index,
    formula: textOf(index),
    blanks: 'blank',
    fields: {
      [START]: { type: 'DateTime', value: isoOf(index) },
      [OFFSET]: { type: 'Number', value: '-7' },
      [ZONE]: { type: 'Text', value: 'PDT' },
    },
  });
  const inputTypes = { [START]: { type: 'datetime' }, [OFFSET]: { type: 'number' }, [ZONE]: { type: 'string' } };
  const recordOf = (index) => ({ [START]: isoOf(index), [OFFSET]: -7, [ZONE]: 'PDT' });
  const literal = (dataType, value, options = {}) => ({ type: 'literal', dataType, value, options });
  const fresh = {
    metasmith: (index) => evaluateCase(caseOf(index), { now: 0, userZone: GMT }).value,
    sformula: (index) => parseSync(textOf(index), { inputTypes }).evaluate(recordOf(index)),
    formulon: (index) =>
      formulonParse(textOf(index), {
        [START]: literal('datetime', new Date(instantOf(index))),
        [OFFSET]: literal('number', -7, { length: 2, scale: 0 }),
        [ZONE]: literal('text', 'PDT', { length: 3 }),
      }).value,
  };
  assert.equal(fresh.metasmith(0), '03/14/2023 12:00 PM PDT');
  for (const [name, run] of Object.entries(fresh)) console.log(`     ${name} gives ${run(0)}`);
  const once = race(fresh);
  const peer = Math.min(once.sformula, once.formulon);
  target(
    'New text, times the faster peer',
    peer / once.metasmith,
    '≥',
    20,
    Object.entries(once)
      .map(([name, ms]) => `${name} ${time(ms)}`)
      .join(', '),
  );

  const input = Array.from({ length: BATCH_LINES }, (_, index) => JSON.stringify(caseOf(index))).join('\n');
  const batches = [1, 2, 3].map(() => runNode([CLI, 'eval', '--batch'], { input }));
  assert.equal(batches[0].stdout.match(/M PDT"/g).length, BATCH_LINES);
  const perLine = median(batches.map(({ ms }) => ms)) / BATCH_LINES;
  target('The same through eval --batch', peer / perLine, '≥', 20, `${time(perLine)} a line, start-up included`);

  const program = new Program(analyse(source.text, context));
  const parsed = parseSync(source.text, { inputTypes });
  const ours = (index) => {
    const values = { [START]: { kind: 'DateTime', ms: instantOf(index) }, [OFFSET]: -7, [ZONE]: 'PDT' };
    return program.run({ now: 0, userZone: GMT, inputs: program.inputs.map(({ name }) => values[name]) }).value;
  };
  assert.equal(ours(0), fresh.metasmith(0));
  const again = race({ metasmith: ours, sformula: (index) => parsed.evaluate(recordOf(index)) });
  target(
    'Evaluating again, times sformula',
    again.sformula / again.metasmith,
    '≥',
    3,
    `metasmith ${time(again.metasmith)}, sformula ${time(again.sformula)}`,
  );

  let zones;
  const audit = elapsed(() => (zones = auditOf(service, PATH, { allZones: true })));
  assert.ok(zones.some(({ zone }) => zone === LOS_ANGELES) && zones.every(({ verdict }) => verdict === 'right'));
  const oneZone = elapsed(() => Array.from({ length: 365 * 24 }, (_, hour) => parsed.evaluate(recordOf(hour))));
  target(
    'Auditing all zones for a year, times sformula',
    (oneZone * zones.length) / audit,
    '≥',
    20,
    `${zones.length} zones in ${time(audit)}, sformula ${time(oneZone)} a zone`,
  );
}
