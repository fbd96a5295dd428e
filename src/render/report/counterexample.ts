import type { Replayed } from '../../campaign/replay.ts';
import { Rational } from '../../exact/rational.ts';
import { clipped, setOf } from '../../support/text.ts';
import { colourOf } from '../drawing/figure.ts';
import { type Picture, picturesOf } from '../drawing/picture.ts';
import { pictureAsSvg } from '../drawing/svg.ts';
import type { Explanation, Panel } from '../explanation.ts';
import { clockOf, type Frame, frameAt } from '../frame.ts';
import { replayCommand } from '../text/commands.ts';
import { captionOf, summaryLines } from '../text/explanation.ts';
import { describeSize, instanceLines } from '../text/instance.ts';
import { Markup, markup } from './html.ts';

export interface Entry extends Explanation {
  readonly counterexample: NonNullable<Explanation['counterexample']>;
  readonly replayed?: Replayed;
}

/** Slider positions from one event to the next. Each stretch gets the same, however short it is. */
const STEPS = 20;

export async function counterexampleAsHtml(entry: Entry, id: string): Promise<Markup> {
  const { counterexample, instance, file, views, replayed } = entry;
  const clock = clockOf(views);
  const framesOf = (view: Panel) =>
    (view.content.kind === 'moats' ? clock : [Rational.ZERO]).map((time) => frameAt(view, time));
  const frames = views.map(framesOf);
  const largestShare = frames
    .flatMap((own) => own[own.length - 1].shares)
    .reduce((a, b) => a.max(b), Rational.ZERO);
  const figures = (await picturesOf(views)).map((picture, index) =>
    figureOf(picture, frames[index], largestShare),
  );
  const today = replayed && replayed.verdict !== 'violated' && (replayed.detail ?? 'the law now holds on it');
  return markup`
<details class="counterexample" id="${id}">
<summary><code>${counterexample.law}</code>: ${counterexample.explanation}</summary>
<template>
<p class="faint">${counterexample.statement && `The claim: ${counterexample.statement} `}The instance has ${describeSize(instance.size)}.${today && ` Replay: ${today}.`}</p>
${clock.length > 1 && controlsFor(clock)}
<div class="figures">${figures}</div>
${views.length === 0 ? summaryLines(entry).map((line) => markup`<p>${line}</p>`) : keyFor(views)}
${[...instanceLines(instance), ...(file ? [replayCommand(counterexample, file)] : [])].map((line) => markup`<pre>${line}</pre>`)}
</template>
</details>`;
}

function keyFor(views: readonly Panel[]): Markup {
  const has = (kind: Panel['content']['kind']) => views.some(({ content }) => content.kind === kind);
  return markup`<p class="key">s0 and t0 are the terminals of player 0. Numbers on edges are costs, and thick edges are in the solution.
${has('moats') && 'Blue moats grow, and grey ones have stopped. On the slider, Space plays, and Page Up and Page Down go from event to event.'}
${has('relaxation') && 'The value of x is in brackets. Point at a cut to see its vertices.'}</p>`;
}

/** A value that follows the slider: exact at each event, and rounded between them. */
function following(name: string, values: readonly Rational[]): Markup {
  return markup`<output class="${name}" aria-live="off" data-exact="${values.join(' ')}" data-float="${values.map((value) => value.toNumber()).join(' ')}">${String(values.at(-1))}</output>`;
}

function controlsFor(clock: readonly Rational[]): Markup {
  const last = STEPS * (clock.length - 1);
  return markup`<div class="controls">
<button class="back" aria-label="Previous event">◀</button><button class="play">Play</button><button class="forward" aria-label="Next event">▶</button>
<input type="range" aria-label="Time" min="0" max="${last}" value="${last}" data-steps="${STEPS}">
<span>time ${following('time', clock)}</span></div>`;
}

function figureOf(picture: Picture, frames: readonly Frame[], largestShare: Rational): Markup {
  const { view, bounds } = picture;
  const { content, instance } = view;
  const cuts = content.kind === 'relaxation' ? content.optimum.dual.cuts : [];
  // The table and the buttons take the place of these lines of the caption.
  const caption = captionOf(view).filter(
    (line) => !line.startsWith(content.kind === 'moats' ? 'shares' : 'y_S'),
  );
  return markup`<figure><figcaption>${view.label}</figcaption>
<div class="drawing"><svg role="img" aria-label="${view.label}" viewBox="${bounds.left.toFixed(1)} ${bounds.top.toFixed(1)} ${bounds.width} ${bounds.height}" style="max-width: ${Math.round(1.3 * bounds.width)}px; min-width: ${Math.round(0.65 * bounds.width)}px">${new Markup(pictureAsSvg(picture, frames))}</svg></div>
${content.kind === 'moats' && sharesOf(view, frames, largestShare)}
${caption.map((line) => markup`<pre>${line}</pre>`)}
${cuts.map(({ vertices, value }) => markup`<button data-cut="${vertices.join(' ')}">y = ${clipped(String(value))} on ${setOf(vertices.map((vertex) => instance.describeVertex(vertex)))}</button>`)}
</figure>`;
}

function sharesOf({ instance, players }: Panel, frames: readonly Frame[], largest: Rational): Markup {
  const rows = players.map((player, pair) => {
    const shares = frames.map((frame) => frame.shares[pair]);
    const bars = shares.map((share) => (largest.isZero ? 0 : share.div(largest).toNumber().toFixed(3)));
    const states = frames.map(({ live }) => (live[pair] ? 'live' : 'over')).join(' ');
    return markup`<tr><td><span class="badge" style="background: #${colourOf(player)}">player ${player}</span> ${instance.describePair(pair)}</td>
<td><progress aria-hidden="true" style="accent-color: #${colourOf(player)}" value="${bars.at(-1)}" data-bar="${bars.join(' ')}"></progress></td>
<td>${following('share', shares)} <span class="stopped" data-state="${states}">final</span></td></tr>`;
  });
  return markup`<table class="shares">${rows}<tr><td>total</td><td></td><td>${following(
    'total',
    frames.map(({ shares }) => Rational.sum(shares)),
  )}</td></tr></table>`;
}
