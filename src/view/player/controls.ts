/** The buttons and the slider, as HTML. */
export const PLAYER_CONTROLS = `<button class="back" aria-label="Previous event" title="Previous event (Page Down)">◀</button><button class="play" title="Space">Play</button><button class="forward" aria-label="Next event" title="Next event (Page Up)">▶</button>
<input type="range" aria-label="Time" min="0">
<a>time <span class="time"></span></a>`;
