// The user's own types of layer, as this browser keeps them: what their files gave `defineLayer`, and no JavaScript.
import type { LayerSpec } from 'warpsky/layer';
import { listSlots } from '../work/slots';

const PREFIX = 'warpsky-studio-layer/';

export interface OwnLayer {
  spec: LayerSpec;
  /** The name of the file that defined it. */
  file: string;
  /** It has no card, and is kept only while a saved sky has such a layer. */
  isForgotten?: boolean;
}

/** Those that this page has defined, by name. */
export const ownLayers = new Map<string, OwnLayer>();

export const ownLayersIn = ({ layers }: { layers: object[] }): OwnLayer[] =>
  [...ownLayers.values()].filter(({ spec }) => layers.some((layer) => 'type' in layer && layer.type === spec.name));

export const filesFor = (sky: { layers: object[] }): string[] => [...new Set(ownLayersIn(sky).map(({ file }) => file))];

export function keep(own: OwnLayer): void {
  ownLayers.set(own.spec.name, own);
  localStorage.setItem(PREFIX + own.spec.name, JSON.stringify(own));
}

/** The autosave reports a browser that refuses storage. */
function keptKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

/** It must end before any saved sky is read. A page that has none downloads nothing for it. */
export async function defineKept(onError: (error: unknown) => void): Promise<void> {
  for (const key of keptKeys()) {
    try {
      const own: OwnLayer = JSON.parse(localStorage.getItem(key)!);
      const isInUse = (): boolean => listSlots().some(({ text }) => text.includes(`"type":"${own.spec.name}"`));
      if (own.isForgotten && !isInUse()) localStorage.removeItem(key);
      else (await import('./define')).define(own);
    } catch (error) {
      onError(error);
    }
  }
}
