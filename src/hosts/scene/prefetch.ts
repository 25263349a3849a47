import { warmUp } from '../../bake/backend';
import { loadDefinition } from '../../document/registry';
import { visibleLayers } from '../../document/sky';
import type { ParsedSky } from '../../layers';
import type { Graphics } from '../../runtime/graphics';

/** Starts the downloads and the workers that a first sky needs, while its host loads. The bake hears of any failure. */
export function prefetch(document: ParsedSky, { device }: Graphics): void {
  for (const { type } of visibleLayers(document)) loadDefinition(type).catch(() => {});
  if (!device) warmUp();
}
