// The node's waits are minutes long. This clock drives its `sleep` and `Date.now`, and the
// simulator's rate windows, so that a test can run through them without changing either.

const realNow = Date.now;
let speed = 1;
let base = { real: realNow(), shown: realNow() };

const now = () => Math.floor(base.shown + (realNow() - base.real) * speed);

export function setClockSpeed(factor) {
	base = { real: realNow(), shown: now() };
	speed = factor;
	Date.now = now;
}

export function skipTime(ms) {
	base.shown += ms;
}

// Unreferenced, since a deadline that was met leaves its last second of waiting behind.
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms / speed).unref());

export async function until(condition) {
	while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5));
}
