import type { Camera, RenderTarget, Scene } from 'three';
import { isClassic, type Pass, type Renderer } from './renderer';

/** An app may make targets without end, and never dispose of them. */
const MOST_TARGETS = 16;

/** The passes that a mesh has been drawn in: the last for each render target. */
export class PassLog {
  private readonly passes = new Map<RenderTarget | null, Pass>();

  constructor(private readonly renderer: Renderer) {}

  get targets(): (RenderTarget | null)[] {
    return [...this.passes.keys()];
  }

  /** Nothing once the target has been disposed of, since compiling for it would allocate it again. */
  passOf(target: RenderTarget | null): Pass | undefined {
    return this.passes.get(target);
  }

  /** Call it during a draw. */
  note(scene: Scene, camera: Camera, toneMapped: boolean): void {
    const { renderer, passes } = this;
    const target: RenderTarget | null = renderer.getRenderTarget();
    if (!passes.has(target)) {
      if (passes.size === MOST_TARGETS) this.forget(this.targets[0]);
      target?.addEventListener('dispose', this.onDispose);
    }
    passes.set(target, { scene, camera, target, mrt: isClassic(renderer) ? null : renderer.getMRT(), toneMapped });
  }

  clear(): void {
    for (const target of this.targets) this.forget(target);
  }

  private readonly onDispose = ({ target }: { target: RenderTarget }): void => this.forget(target);

  private forget(target: RenderTarget | null): void {
    this.passes.delete(target);
    target?.removeEventListener('dispose', this.onDispose);
  }
}
