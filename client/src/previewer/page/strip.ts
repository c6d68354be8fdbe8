import type { AuditRange, Preview, ZoneAudit } from '../../../../server/src/protocol';
import { button, html, svg } from './dom';
import { MARKS } from './grid';
import { addSample, send, state } from './state';

const HOUR = 3_600_000;
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -24,
  ArrowRight: 24,
  ArrowDown: -1,
  ArrowUp: 1,
  PageDown: -720,
  PageUp: 720,
};
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
// A fault of a few minutes must still show in a year.
const NARROWEST_PERCENT = 0.12;
const MOST_DRAWN = 1500;

const minuteText = (at: number): string => `${new Date(at).toISOString().slice(0, 16)}Z`;

function hatching(kind: 'wrong' | 'unknown'): SVGElement {
  const mark =
    kind === 'wrong' ? svg('path', { d: 'M-1,1 l2,-2 M0,6 l6,-6 M5,7 l2,-2' }) : svg('circle', { cx: 3, cy: 3, r: 1 });
  return svg(
    'pattern',
    { id: `hatch-${kind}`, class: kind, width: 6, height: 6, patternUnits: 'userSpaceOnUse' },
    svg('rect', { width: 6, height: 6 }),
    mark,
  );
}

function bar(audit: ZoneAudit, year: number): HTMLElement {
  const [start, end] = [Date.UTC(year, 0, 1), Date.UTC(year + 1, 0, 1)];
  const percent = (at: number): number => ((at - start) / (end - start)) * 100;
  const draw = (ranges: AuditRange[], kind: string): SVGElement[] =>
    ranges
      .filter((_, index) => index % Math.ceil(ranges.length / MOST_DRAWN) === 0)
      .map(({ from, to }) => {
        const left = percent(Date.parse(from));
        return svg('rect', {
          x: `${left}%`,
          width: `${Math.max(NARROWEST_PERCENT, percent(Date.parse(to)) - left)}%`,
          height: '100%',
          fill: `url(#hatch-${kind})`,
        });
      });
  const unswept = audit.stoppedAt ? [{ from: audit.stoppedAt, to: minuteText(end) }] : [];
  const cursor = svg('rect', { class: 'cursor', width: 2, height: '100%' });
  const picture = svg(
    'svg',
    { 'aria-hidden': 'true' },
    svg('rect', { class: 'ground', width: '100%', height: '100%' }),
    ...draw([...audit.unknown, ...unswept], 'unknown'),
    ...draw(audit.wrong, 'wrong'),
    cursor,
  );
  const slider = html(
    'div',
    {
      id: `strip ${audit.zone}`,
      class: 'bar',
      role: 'slider',
      tabindex: 0,
      'aria-label': `${year} in ${audit.zone}. Arrow keys move, and Enter adds a sample.`,
    },
    picture,
  );

  let at = start;
  const moveTo = (moment: number): void => {
    at = Math.min(Math.max(moment, start), end - HOUR);
    cursor.setAttribute('x', `${percent(at)}%`);
    slider.setAttribute('aria-valuenow', percent(at).toFixed(1));
    slider.setAttribute('aria-valuetext', (slider.title = minuteText(at).replace('T', ' ')));
  };
  const point = (event: MouseEvent): void => {
    const { left, width } = slider.getBoundingClientRect();
    const [pixel, moment] = [(end - start) / width, start + ((event.clientX - left) / width) * (end - start)];
    // A pixel is many hours wide, so a short fault under the pointer is taken to be what is meant.
    const short = audit.wrong
      .map(({ from, to }) => [Date.parse(from), Date.parse(to)])
      .find(([from, to]) => to - from < 2 * pixel && Math.abs(from - moment) < 2 * pixel);
    moveTo(short?.[0] ?? Math.round(moment / HOUR) * HOUR);
  };
  slider.addEventListener('mousemove', point);
  slider.addEventListener('click', (event) => {
    point(event);
    addSample(minuteText(at));
  });
  slider.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' || event.key === ' ') addSample(minuteText(at));
    else if (event.key in KEY_STEPS) moveTo(at + KEY_STEPS[event.key] * HOUR);
    else return;
    event.preventDefault();
  });
  moveTo(start);
  return slider;
}

function zoneStrip(zone: string, year: number): HTMLElement {
  const audit = state.strips.get(zone);
  if (!audit)
    return html(
      'div',
      { class: 'strip' },
      html('p', {}, html('b', {}, zone), ' Checking…'),
      html('div', { class: 'bar' }),
    );
  const words =
    audit.verdict === 'right' ? 'right all year' : `${audit.verdict} ${audit.summary.slice(0, 3).join('; ')}`;
  return html(
    'div',
    { class: 'strip' },
    html(
      'p',
      {},
      html('b', {}, zone),
      ' ',
      html('span', { class: `verdict ${audit.verdict}` }, `${MARKS[audit.verdict]} ${words}`),
    ),
    bar(audit, year),
  );
}

/** One bar per zone: plain where the formula is right, hatched where it is wrong, dotted where it cannot be read. */
export function yearStrips({ zones, year: usualYear }: Preview): HTMLElement {
  const year = state.year ?? usualYear;
  const step = (id: string, label: string, by: number): HTMLElement =>
    button(id, label, () => send({ type: 'year', year: year + by }), {
      class: 'link',
      'aria-label': `Show ${year + by}`,
    });
  return html(
    'section',
    { 'aria-label': 'The year' },
    html(
      'div',
      { class: 'heading' },
      html('h2', {}, `Through ${year}`),
      step('earlier', '‹', -1),
      step('later', '›', 1),
      html('small', {}, 'Click a moment to add it as a sample'),
    ),
    ...zones.map((zone) => zoneStrip(zone, year)),
    html('div', { class: 'months', 'aria-hidden': 'true' }, ...MONTHS.map((month) => html('span', {}, month))),
    svg('svg', { class: 'definitions', 'aria-hidden': 'true' }, hatching('wrong'), hatching('unknown')),
  );
}
