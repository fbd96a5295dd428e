import * as z from 'zod';
import { InputError } from '../src/core/support/errors.ts';
import { bytesOf, textOf } from '../src/formats/bytes.ts';
import { conforming, parseJson, requireVersion } from '../src/formats/json.ts';

// All that the page shows follows from its state, which its address holds.

export const LARGEST = { vertices: 40, edges: 100, pairs: 12 } as const;

/** What a figure shows. */
export const SHOWN = ['moats', 'forest', 'undirected', 'lifted', 'optimum'] as const;
export type Shown = (typeof SHOWN)[number];

const place = z.int().nonnegative();
const length = z.number().min(0).max(1e5);

const boardSchema = z.object({
  vertices: z.array(z.string()),
  /** The ends are places in `vertices`. A cost is as it was typed, and so may be no number. */
  edges: z.array(z.tuple([place, place, z.string()])),
  pairs: z.array(z.tuple([place, place])),
});

const layoutSchema = z.object({
  width: length.min(100),
  height: length.min(100),
  places: z.array(z.tuple([length, length]).readonly()),
});

const sideSchema = z.object({
  /** The players who are not in the coalition. */
  absent: z.array(place).default([]),
  shown: z.enum(SHOWN).default('moats'),
  isDual: z.boolean().default(false),
});

const startSchema = z.object({
  version: z.literal(1),
  board: boardSchema,
  layout: layoutSchema.optional(),
  /** A built-in method's name, or a rule's text. */
  rule: z.string(),
  params: z.record(z.string(), z.string()),
  claim: z.string(),
  sides: z.array(sideSchema).min(1).max(2),
  /** Empty for the end. */
  time: z.string().max(2000),
  plot: z.object({ edge: place, upTo: z.string(), quantities: z.array(z.string()) }).optional(),
});

export type Board = z.infer<typeof boardSchema>;
export type Layout = z.infer<typeof layoutSchema>;
export type Side = z.infer<typeof sideSchema>;
/** A state whose vertices may have no places yet. */
export type Start = z.infer<typeof startSchema>;
export type State = Start & { layout: Layout };
export type MethodText = Pick<Start, 'rule' | 'params'>;

export const WHOLE: Side = { absent: [], shown: 'moats', isDual: false };

export const BLANK: Start = {
  version: 1,
  board: { vertices: [], edges: [], pairs: [] },
  rule: 'kls',
  params: {},
  claim: '',
  sides: [WHOLE],
  time: '',
};

export const playersOf = ({ pairs }: Board, { absent }: Side) =>
  [...pairs.keys()].filter((player) => !absent.includes(player));

type Counts = Record<keyof typeof LARGEST, number>;

export function whyTooLarge(size: Counts): string | undefined {
  const part = (['vertices', 'edges', 'pairs'] as const).find((own) => size[own] > LARGEST[own]);
  return part && `the workbench takes at most ${LARGEST[part]} ${part}, and this has ${size[part]}`;
}

export const sizeOf = ({ vertices, edges, pairs }: Board): Counts => ({
  vertices: vertices.length,
  edges: edges.length,
  pairs: pairs.length,
});

/** What follows # in an address: JSON, in base64 for URLs. */
export function addressOf(start: Start): string {
  const bytes = Array.from(bytesOf(JSON.stringify(start)), (byte) => String.fromCharCode(byte));
  return btoa(bytes.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export const fromBase64 = (text: string) => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));

export function startAt(address: string): Start {
  if (!/^[\w-]*$/.test(address) || address.length % 4 === 1) throw new InputError('it is cut off or changed');
  const value = parseJson(textOf(fromBase64(address.replaceAll('-', '+').replaceAll('_', '/'))));
  requireVersion(value, 'address', 1);
  const start = conforming(startSchema, value);
  const { board, layout, plot } = start;
  const { vertices, edges, pairs } = board;
  const excess = whyTooLarge(sizeOf(board));
  if (excess) throw new InputError(excess);
  const fits =
    new Set(vertices).size === vertices.length &&
    [...edges, ...pairs].every(([u, v]) => Math.max(u, v) < vertices.length) &&
    (!layout || layout.places.length === vertices.length) &&
    (!plot || plot.edge < edges.length);
  if (!fits) throw new InputError('its vertices, edges and pairs do not fit together');
  return start;
}
