import { Rational } from '../../src/core/exact/rational.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import { InputError } from '../../src/core/support/errors.ts';
import { range } from '../../src/core/support/lists.ts';
import { bytesOf } from '../../src/formats/bytes.ts';
import { costFrom } from '../../src/formats/cost.ts';
import { readInstanceBytes } from '../../src/formats/read-instance.ts';
import type { FormatOptions } from '../../src/formats/source.ts';
import { parseCounterexample } from '../../src/law/counterexample/counterexample.ts';
import type { Point } from '../../src/view/drawing/geometry.ts';
import { layOut } from '../../src/view/drawing/layout.ts';
import { boardOf, draftOf, whyNoCost } from '../board.ts';
import { startFor } from '../start.ts';
import { type Board, type Layout, type Start, type State, WHOLE } from '../state.ts';

const LEAST = { width: 460, height: 280 };
const BORDER = 45;
/** A small graph is stretched to fill the board. */
const MOST_STRETCHED = 1.6;

/** The report's layout, in the middle of a board. */
export async function arrange(board: Board): Promise<Layout> {
  if (board.vertices.length === 0) return { ...LEAST, places: [] };
  const { edges } = draftOf(board, (cost) => (whyNoCost(cost) ? Rational.ONE : costFrom(cost)));
  // A pair brings its vertex, even one that has no edge.
  const { graph } = Instance.unchecked({ edges, pairs: board.vertices.map((name) => [name, name]) });
  const [tight] = await layOut([graph]);
  const spanOf = (axis: number) =>
    Math.max(...tight.map((point) => point[axis])) - Math.min(...tight.map((point) => point[axis]));
  const room = Math.min((LEAST.width - 2 * BORDER) / spanOf(0), (LEAST.height - 2 * BORDER) / spanOf(1));
  const scale = Math.max(1, Math.min(MOST_STRETCHED, room));
  const points = tight.map(([x, y]): Point => [scale * x, scale * y]);
  const names = range(graph.vertexCount).map((vertex) => graph.name(vertex));
  const [across, down] = [LEAST.width, LEAST.height].map((least, axis) => {
    const values = points.map((point) => point[axis]);
    const side = Math.ceil(Math.max(least, Math.max(...values) - Math.min(...values) + 2 * BORDER));
    return { side, shift: (side - Math.max(...values) - Math.min(...values)) / 2 };
  });
  const places = board.vertices
    .map((name) => points[names.indexOf(name)])
    .map(([x, y]): Point => [Math.round(x + across.shift), Math.round(y + down.shift)]);
  return { width: across.side, height: down.side, places };
}

export interface Given extends Omit<FormatOptions, 'onWarning'> {
  readonly source: string | Blob;
  readonly encoding?: string;
  /** One pair a line. */
  readonly pairs?: string;
  readonly terminals?: readonly string[];
}

const MARKS: Readonly<Record<string, string>> = {
  '255,254': 'utf-16le',
  '254,255': 'utf-16be',
  '239,187': 'utf-8',
};

async function textIn(file: Blob, encoding = 'utf-8'): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const decoder = new TextDecoder(MARKS[bytes.subarray(0, 2).join()] ?? encoding, { fatal: true });
  try {
    return decoder.decode(bytes);
  } catch {
    throw new InputError(`the file is not text in ${decoder.encoding}; name its encoding among the options`);
  }
}

/** A bare instance takes the place of the board. A counterexample brings its claim and its rule too. */
export async function open({
  given,
  into,
}: {
  given: Given;
  into: Start;
}): Promise<{ state: State; warnings: string[] }> {
  const { source, encoding, pairs, ...options } = given;
  const warnings: string[] = [];
  const onWarning = (warning: string) => void warnings.push(warning);
  if (typeof source === 'string' && encoding) onWarning('--encoding changes nothing: pasted text has none');
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : await textIn(source, encoding);
  const pairsFile = pairs === undefined ? undefined : { name: 'the pairs', utf8: bytesOf(pairs) };
  const { instance, wrapper } = readInstanceBytes(bytesOf(text), { ...options, pairsFile, onWarning });
  const start =
    wrapper?.law === undefined
      ? { ...into, board: boardOf(instance), sides: [WHOLE], time: '', plot: undefined }
      : await startFor(parseCounterexample(wrapper), onWarning);
  return { state: { ...start, layout: await arrange(start.board) }, warnings };
}
