import { remember } from '../base/collections';
import { Query } from './queries';

/** One pass over the parts of a file. */
export interface Round<T> {
  get(key: string, compute: () => T): T;
  /** Undefined for a key that is new. It spares making a key that is fit to be kept. */
  known(key: string): T | undefined;
  /** Lets go of the parts that this round did not ask for. */
  finish(): void;
}

/** Queries on the parts of a file that is being edited. A part is known by its content, and lasts while it is there. */
export class Rounds<T> {
  private readonly byPath = new Map<string, { owner: object; queries: Map<string, Query<T>> }>();

  /** Beyond `most` paths, the one that was asked about longest ago is dropped. */
  constructor(private readonly most = Infinity) {}

  private drop(path: string): void {
    for (const query of this.byPath.get(path)?.queries.values() ?? []) query.release();
    this.byPath.delete(path);
  }

  /** What was computed under another `owner` is dropped. With none, nothing is kept. */
  startRound(path: string, owner: object | false): Round<T> | undefined {
    if (this.byPath.get(path)?.owner !== owner) this.drop(path);
    if (!owner) return undefined;
    const queries = this.byPath.get(path)?.queries ?? new Map<string, Query<T>>();
    this.byPath.delete(path);
    this.byPath.set(path, { owner, queries });
    if (this.byPath.size > this.most) this.drop([...this.byPath.keys()][0]);
    const asked = new Set<Query<T>>();
    return {
      get(key, compute) {
        const query = remember(queries, key, () => new Query(compute));
        asked.add(query);
        return query.get();
      },
      known(key) {
        const query = queries.get(key);
        if (query) asked.add(query);
        return query?.get();
      },
      finish() {
        for (const [key, query] of queries) {
          if (asked.has(query)) continue;
          query.release();
          queries.delete(key);
        }
      },
    };
  }
}
