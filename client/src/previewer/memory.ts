import type * as vscode from 'vscode';
import type { FormulaRef } from '../../../server/src/protocol';
import type { PanelOptions } from './messages';

/** What belongs to one formula. Zones, moments and the clock carry over to the next instead. */
export type OwnOptions = Pick<PanelOptions, 'set' | 'example' | 'named' | 'records'>;

const STORAGE_KEY = 'metasmith.previewInputs.v1';
const MOST_FORMULAS = 500;

/** Each formula's inputs and kept samples, for as long as the workspace exists. */
export class InputMemory {
  constructor(private readonly storage: vscode.Memento) {}

  private get all(): Map<string, OwnOptions> {
    return new Map(this.storage.get<[string, OwnOptions][]>(STORAGE_KEY, []));
  }

  recall({ uri, key }: FormulaRef): OwnOptions {
    const { set, example, named, records } = this.all.get(`${uri} ${key}`) ?? {};
    return { set, example, named, records };
  }

  keep({ uri, key }: FormulaRef, { set, example, named, records }: OwnOptions): void {
    const { all } = this;
    const wasKnown = all.delete(`${uri} ${key}`);
    const isWorthKeeping = Boolean(set ?? example ?? records) || Boolean(named?.length);
    if (isWorthKeeping) all.set(`${uri} ${key}`, { set, example, named, records });
    if (!wasKnown && !isWorthKeeping) return;
    // Samples that someone named are never dropped to make room.
    const entries = [...all].filter(([, own], index) => index >= all.size - MOST_FORMULAS || own.named?.length);
    void this.storage.update(STORAGE_KEY, entries);
  }
}
