// Values that record what they read, so that nothing is invalidated by hand. A change marks the queries that read
// it as stale and those further off as suspect. Each is looked at again only when asked for, and one whose new
// value equals the old stops the change there.
import { isSameData } from '../base/collections';
import { pacer, Paused } from './pacing';

const FRESH = 0;
const SUSPECT = 1;
const STALE = 2;

let running: Query<unknown> | undefined;
let frozen = false;

/** For a process in which nothing will change: queries stop recording what they read, which saves time and memory. */
export function freeze(): void {
  frozen = true;
}

export function isFrozen(): boolean {
  return frozen;
}

/** Something that queries can depend on. */
export class Signal {
  readers: Set<Query<unknown>> | undefined;

  /** Records that the running query depends on this. */
  track(): void {
    if (frozen || !running || this.readers?.has(running)) return;
    this.readers ??= new Set();
    this.readers.add(running);
    running.reads.push(this);
  }

  changed(): void {
    pacer.revision++;
    for (const reader of this.readers ?? []) reader.mark(STALE);
  }

  refresh(): void {}
}

/** A value that is set from outside. */
export class Input<T> extends Signal {
  constructor(private value: T) {
    super();
  }

  get(): T {
    this.track();
    return this.value;
  }

  set(value: T): void {
    if (value === this.value) return;
    this.value = value;
    this.changed();
  }
}

export type Equality = (a: unknown, b: unknown) => boolean;

/** A value that is worked out from others. `compute` must read all that can change through signals. */
export class Query<T> extends Signal {
  reads: Signal[] = [];
  private state: number = STALE;
  private outcome: { value: T } | { error: unknown } | undefined;

  /** `onSuspect` is called when something that it read may have changed. */
  constructor(
    private readonly compute: () => T,
    private readonly isEqual: Equality = isSameData,
    private readonly onSuspect?: () => void,
  ) {
    super();
  }

  get(): T {
    if (this.state !== FRESH) this.refresh();
    this.track();
    const outcome = this.outcome as { value: T } | { error: unknown };
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  mark(state: number): void {
    const wasFresh = this.state === FRESH;
    this.state = Math.max(this.state, state);
    if (!wasFresh) return;
    this.onSuspect?.();
    for (const reader of this.readers ?? []) reader.mark(SUSPECT);
  }

  /** For a query that reads the disk itself. */
  invalidate(): void {
    pacer.revision++;
    this.mark(STALE);
  }

  override refresh(): void {
    for (let index = 0; this.state === SUSPECT && index < this.reads.length; index++) this.reads[index].refresh();
    if (this.state === STALE) this.recompute();
    this.state = FRESH;
  }

  /** Lets go of all that it read. Asked for again, it is computed anew. */
  release(): void {
    for (const signal of this.reads) signal.readers?.delete(this);
    this.reads = [];
    this.state = STALE;
  }

  private recompute(): void {
    pacer.beforeWork();
    this.release();
    const before = this.outcome;
    const after = runAs(this, this.compute);
    pacer.afterWork();
    if (before && 'value' in before && 'value' in after && this.isEqual(before.value, after.value)) return;
    this.outcome = after;
    for (const reader of this.readers ?? []) reader.mark(STALE);
  }
}

function runAs<T>(query: Query<unknown>, compute: () => T): { value: T } | { error: unknown } {
  const outer = running;
  running = query;
  try {
    return { value: compute() };
  } catch (error) {
    if (error instanceof Paused) throw error;
    return { error };
  } finally {
    running = outer;
  }
}

export function query<T>(compute: () => T, isEqual?: Equality): () => T {
  const single = new Query(compute, isEqual);
  return () => single.get();
}

/** One query for each key, made on first use. */
export function queryBy<K, T>(compute: (key: K) => T, isEqual?: Equality): (key: K) => T {
  const queries = new Map<K, Query<T>>();
  return (key) => {
    let known = queries.get(key);
    if (!known) {
      known = new Query(() => compute(key), isEqual);
      queries.set(key, known);
    }
    return known.get();
  };
}

export function isRecording(): boolean {
  return running !== undefined && !frozen;
}

/** A part of a long request, which is not repeated after a pause. In a query it must be, to record its reads. */
export function step<T>(key: string, compute: () => T): T {
  return running ? compute() : pacer.step(key, compute);
}
