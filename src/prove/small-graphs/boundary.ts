import { distinct } from '../../core/support/lists.ts';
import type { Region } from './region.ts';
import type { Vector } from './vector.ts';

/** So many cells of a goal have all their boundary points tried. Each later one has one, in turn. */
const CELLS_IN_FULL = 32;

/** Chooses the points of one goal's cells at which a user's code runs again, untraced. */
export class Boundary {
  private cells = 0;

  pointsOf(cell: Region): Vector[] {
    const points = distinct(cell.boundaryPoints, String);
    this.cells++;
    return this.cells <= CELLS_IN_FULL ? points : [points[this.cells % points.length]];
  }
}
