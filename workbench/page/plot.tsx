import { approximate, Rational } from '../../src/core/exact/rational.ts';
import { distinct } from '../../src/core/support/lists.ts';
import { clipped, joinedWith, printable } from '../../src/core/support/text.ts';
import { costFrom } from '../../src/formats/cost.ts';
import type { Point } from '../../src/view/drawing/geometry.ts';
import { colourOf, type Drawing, LINE_HEIGHT, type Mark } from '../../src/view/drawing/marks.ts';
import { axesFor, line } from '../../src/view/drawing/plot.ts';
import { marksAsSvg } from '../../src/view/drawing/svg.ts';
import { momentAt } from '../../src/view/player/moments.ts';
import { saveFigure } from '../../src/view/player/saving.ts';
import { withCost } from '../edits.ts';
import type { Plot, Stretch } from '../plot/plot.ts';
import type { State } from '../state.ts';
import type { Editor } from './editor.ts';
import { colourStyle, CostField, edgeName, Ends, Field, Problem, textIn, Toggle } from './parts.tsx';
import { useTask } from './workers.ts';

const OFFERED = ['totalShare', 'forestCost', 'optimum', 'undirectedCut', 'liftedCut'];

const numberOf = (text: string) => approximate(Rational.parse(text));

const stretchText = ({ from, to, hasFrom, hasTo }: Stretch) =>
  from === to ? `c = ${from}` : `${from} ${hasFrom ? '≤' : '<'} c ${hasTo ? '≤' : '<'} ${to}`;

/** A full dot is a value that is taken, and a hollow one is a limit. There is none if the values are too large for floats. */
function chartOf({ curves, claim }: Plot, upTo: number, cost: number | undefined) {
  const all = curves.flatMap(({ pieces }) => pieces.flatMap(({ points }) => points));
  const corners: Point[] = [
    [0, 0],
    [upTo, 0],
  ];
  if (![...all, ...corners].flat().every((value) => Math.abs(value) < 1e300)) return undefined;
  const { marks: axes, place, left, top, bottom, width } = axesFor([...all, ...corners], 'c', false);
  const xOf = (value: number) => place([value, 0])[0];
  const bands = (claim?.failing ?? []).map(({ from, to }) => {
    const [start, end] = [from, to].map(numberOf).map(xOf);
    return line([(start + end) / 2, top], [(start + end) / 2, bottom], 'failing', Math.max(4, end - start));
  });
  // Earlier curves are wider, and so show round later ones that run along them.
  const widthOf = (index: number) => 2 + Math.min(2, 7 / curves.length) * (curves.length - 1 - index);
  const strokes = curves.flatMap(({ pieces }, index) =>
    pieces.flatMap(({ points }) =>
      points
        .slice(1)
        .map((point, before) => line(place(points[before]), place(point), colourOf(index), widthOf(index))),
    ),
  );
  const dots = curves.flatMap(({ pieces }, index) => {
    const ends = pieces.flatMap(({ from, to, points, hasFrom, hasTo }) =>
      [
        { cost: from, point: points[0], isTaken: hasFrom },
        { cost: to, point: points[points.length - 1], isTaken: hasTo },
      ].filter((end) => end.point[0] === numberOf(end.cost)),
    );
    return ends
      .toSorted((a, b) => Number(a.isTaken) - Number(b.isTaken))
      .map(({ point, isTaken }): Mark => ({
        at: place(point),
        radius: 2 + widthOf(index) / 2,
        fill: isTaken ? colourOf(index) : 'paper',
        stroke: colourOf(index),
      }));
  });
  const now =
    cost !== undefined && cost <= upTo ? [line([xOf(cost), top - 6], [xOf(cost), bottom], 'ink', 1)] : [];
  const drawing: Drawing = {
    width,
    height: bottom + 30,
    marks: [...bands, ...axes, ...now, ...strokes, ...dots],
  };
  const key = curves.flatMap(({ name }, index): Mark[] => [
    { at: [left, bottom + 42 + index * LINE_HEIGHT], radius: 5, fill: colourOf(index) },
    { at: [left + 16, bottom + 42 + index * LINE_HEIGHT], text: printable(clipped(name, 50)), flush: true },
  ]);
  const withKey = {
    width,
    height: bottom + 42 + curves.length * LINE_HEIGHT,
    marks: [...drawing.marks, ...key],
  };
  return { drawing, withKey, costAt: (x: number) => (upTo * (x - left)) / (xOf(upTo) - left) };
}

function claimText({ claim }: Plot, upTo: string): string {
  if (!claim) return '';
  if (claim.problem) return `The claim is not plotted: ${printable(claim.problem)}.`;
  const listed = (stretches: readonly Stretch[]) => joinedWith('and', stretches.map(stretchText));
  const { failing, silent } = claim;
  if (silent.length === 0)
    return failing.length > 0
      ? `The claim fails for ${listed(failing)}.`
      : `The claim holds for 0 ≤ c ≤ ${upTo}.`;
  return `The claim says nothing for ${listed(silent)}.${failing.length > 0 ? ` It fails for ${listed(failing)}.` : ''}`;
}

const STEPS_OF_A_DRAG = 48;

export function PlotCard({ editor, plot }: { editor: Editor; plot: NonNullable<State['plot']> }) {
  const { state, problems } = editor;
  const { board, claim, rule, params } = state;
  const { edge, upTo, quantities } = plot;
  // The edge's own cost moves only the marker.
  const input = { ...plot, claim, rule, params, board: withCost(state, edge, '0').board };
  const isSound = ![...problems.edges.toSpliced(edge, 1), ...problems.pairs].some(Boolean);
  const { result, problem, isLast } = useTask('plot', isSound ? input : undefined);
  const cost = problems.edges[edge] ? undefined : approximate(costFrom(board.edges[edge][2]));
  const chart = result && chartOf(result, numberOf(upTo), cost);
  const change = (part: Partial<typeof plot>, gesture?: string) =>
    editor.edit({ ...state, plot: { ...plot, ...part } }, gesture);
  const pieces = result
    ? [...result.curves.flatMap((curve) => curve.pieces), ...(result.claim?.failing ?? [])]
    : [];

  /** It snaps to a breakpoint that is near. */
  function drag(event: PointerEvent, svg: SVGSVGElement): void {
    if (!chart) return;
    const wanted = chart.costAt(
      new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()!.inverse()).x,
    );
    const step = numberOf(upTo) / STEPS_OF_A_DRAG;
    const gapTo = (point: string) => Math.abs(numberOf(point) - wanted);
    const nearest = pieces
      .flatMap(({ from, to }) => [from, to])
      .toSorted((a, b) => gapTo(a) - gapTo(b))
      .at(0);
    const steps = Math.max(0, Math.min(STEPS_OF_A_DRAG, Math.round(wanted / step)));
    const onGrid = String(costFrom(upTo).mul(steps).div(STEPS_OF_A_DRAG));
    editor.edit(
      withCost(state, edge, nearest && gapTo(nearest) < step ? nearest : onGrid),
      'drag on the plot',
    );
  }
  function save(extension: 'svg' | 'tex'): void {
    if (!chart || !result) return;
    const part = {
      drawing: chart.withKey,
      title: `c is the cost of ${edgeName(board, edge)}`,
      caption: [claimText(result, upTo)],
    };
    saveFigure(
      { name: 'plot', heading: [printable(claim)], clock: ['0'], largest: '0', parts: [part] },
      [0],
      momentAt(['0'], ''),
      extension,
    );
  }
  const offered = distinct([
    ...OFFERED,
    ...board.pairs.map((_, player) => `share(${player})`),
    ...quantities,
  ]);
  return (
    <section class="card plot" aria-busy={!isLast}>
      <div class="row">
        <h2>
          Against the cost c of <Ends board={board} ends={board.edges[edge]} />
        </h2>
        <CostField editor={editor} edge={edge} />
        <label class="range">
          up to{' '}
          <Field
            label="The end of the range"
            value={upTo}
            onText={(text) => change({ upTo: text }, 'range')}
          />
        </label>
        <span class="gap" />
        <button
          class="quiet"
          aria-label="Close the plot"
          onClick={() => editor.edit({ ...state, plot: undefined })}
        >
          ×
        </button>
      </div>
      <div class="row">
        {offered.map((name) => {
          const place = quantities.indexOf(name);
          return (
            <Toggle
              class="chip"
              isOn={place >= 0}
              style={place >= 0 ? colourStyle(place) : undefined}
              onClick={() =>
                change({ quantities: place >= 0 ? quantities.toSpliced(place, 1) : [...quantities, name] })
              }
            >
              {printable(name)}
            </Toggle>
          );
        })}
        <form
          onSubmit={(event) => {
            event.preventDefault();
            const name = textIn(event.currentTarget, 'expression');
            if (name !== '') change({ quantities: distinct([...quantities, name]) });
            event.currentTarget.reset();
          }}
        >
          <Field name="expression" label="Another expression to plot" placeholder="+ optimum/totalShare" />
        </form>
      </div>
      <Problem text={isSound ? problem : 'the instance needs mending first'} />
      {result?.curves.map((curve) => (
        <Problem text={curve.problem && `${curve.name}: ${curve.problem}`} />
      ))}
      <div class="chart">
        {chart && (
          <svg
            role="img"
            aria-label="The plot. Its exact pieces are listed beside it."
            viewBox={`0 0 ${chart.drawing.width} ${chart.drawing.height}`}
            onPointerDown={(event) => event.pointerType === 'mouse' && drag(event, event.currentTarget)}
            onPointerMove={(event) => event.buttons === 1 && drag(event, event.currentTarget)}
            onPointerUp={(event) => drag(event, event.currentTarget)}
            dangerouslySetInnerHTML={{ __html: marksAsSvg(chart.drawing.marks) }}
          />
        )}
        {result && !chart && <p class="faint">These values are too large to draw.</p>}
        <div class="pieces">
          {result && (
            <p class={result.claim?.failing.length ? 'failing bad' : 'failing'}>{claimText(result, upTo)}</p>
          )}
          {result?.curves.map((curve, index) => (
            <table style={colourStyle(index)}>
              <caption>{printable(curve.name)}</caption>
              <tbody>
                {curve.pieces.map((piece) => (
                  <tr>
                    <td>{stretchText(piece)}</td>
                    <td>{piece.formula}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          ))}
          {!isLast && <p class="faint">Working out the pieces…</p>}
        </div>
      </div>
      <div class="row">
        <p class="hint">All players take part. Drag on the plot to set the cost.</p>
        <span class="gap" />
        <button class="quiet" disabled={!chart || !isLast} onClick={() => save('svg')}>
          Save as SVG
        </button>
        <button class="quiet" disabled={!chart || !isLast} onClick={() => save('tex')}>
          TikZ
        </button>
      </div>
    </section>
  );
}
