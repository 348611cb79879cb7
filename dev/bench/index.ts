import { cpus } from 'node:os';

import { buildAndPack } from '../host/package';
import { Stack } from '../host/stack';
import { main } from '../processes';
import { freezeScenario } from './freeze';
import { labelsScenario } from './labels';
import {
	LATENCY_MS,
	type Measurement,
	measure,
	medians,
	peakMegabytes,
	type Work,
} from './measure';
import { pollScenario } from './poll';
import { report, s } from './report';
import { sheetScenario } from './sheet';
import * as subjects from './subjects';
import { syncScenario } from './sync';

const QUOTE = 'POST /v2/shipments/quote';
const CREATE = 'POST /v2/shipments';
const CONCURRENCY = 20;
const quotes = (items: number, settings?: Work['settings']): Work => ({
	items,
	route: QUOTE,
	settings,
});

/** Full windows, then the last window's requests at one round trip for each `CONCURRENCY` of them. */
function leastSeconds(items: number, limit: number): number {
	const fullWindows = Math.ceil(items / limit) - 1;
	return (
		fullWindows * 60 + (Math.ceil((items - fullWindows * limit) / CONCURRENCY) * LATENCY_MS) / 1000
	);
}

async function underLimit(
	stack: Stack,
	name: string,
	pair: subjects.Subject[],
	work: Work,
	limit: number,
) {
	const [ours, http] = [await measure(stack, pair[0], work), await measure(stack, pair[1], work)];
	const tell = ({ seconds, failed, limited }: Measurement) =>
		`${s(seconds)}, ${failed} failed, ${limited} of 429`;
	const least = leastSeconds(work.items, limit);
	const ratio = ours.seconds / least;
	const met = ratio <= 1.1 && !ours.failed && !ours.limited;
	report(
		name,
		`${tell(ours)} (least ${s(least)}; HTTP Request ${tell(http)})`,
		ratio,
		'<= 1.10x',
		met,
	);
}

const SCENARIOS: Record<string, (stack: Stack) => Promise<void>> = {
	async limits(stack) {
		await underLimit(
			stack,
			'1,000 quotes',
			[subjects.ourQuote(), subjects.httpQuote],
			quotes(1000),
			500,
		);
		const creates = { items: 250, route: CREATE };
		await underLimit(
			stack,
			'250 creates',
			[subjects.ourCreate(), subjects.httpCreate],
			creates,
			100,
		);
	},

	async concurrency(stack) {
		const [serial] = await medians(
			stack,
			[subjects.ourQuote({ options: { concurrency: 1 } })],
			quotes(200),
			1,
		);
		const [usual] = await medians(stack, [subjects.ourQuote()], quotes(200), 5);
		const gain = serial / usual;
		report(
			'200 quotes, default',
			`${s(usual)} (one at a time ${s(serial)})`,
			gain,
			'>= 10x',
			gain >= 10,
		);
	},

	async burst(stack) {
		const fastest = subjects.ourQuote({ ...subjects.SENDER_GIVEN, options: { concurrency: 500 } });
		const [ours, http] = await medians(stack, [fastest, subjects.httpQuote], quotes(200), 9);
		report(
			'200 quotes, highest',
			`${s(ours)} (HTTP Request ${s(http)})`,
			ours / http,
			'<= 1.1x',
			ours / http <= 1.1,
		);
	},

	async single(stack) {
		const work = { ...quotes(1), warm: true };
		const [ours, http] = await medians(stack, [subjects.ourQuote(), subjects.httpQuote], work, 9);
		const figures = `${ours * 1000} ms (HTTP Request ${http * 1000} ms)`;
		report('One warm quote', figures, ours / http, '<= 1.15x', ours / http <= 1.15);
	},

	async creates(stack) {
		const msPerItem = async (items: number) => {
			const work = { items, route: CREATE, settings: { rateLimits: null } };
			// At the default concurrency, 10,000 would outlast the five minutes that fetch waits.
			const subject = subjects.ourCreate({ options: { concurrency: 100 } });
			const [seconds] = await medians(stack, [subject], work, 1);
			return (seconds * 1000) / items;
		};
		const [first, second] = [await msPerItem(1000), await msPerItem(10_000)];
		const figures = `${first.toFixed(2)} then ${second.toFixed(2)} ms`;
		report('Time per create', figures, second / first, '<= 1.2x', second / first <= 1.2);
	},

	async list(stack) {
		const work = { items: 1, route: 'GET /v2/shipments', needed: 100, storedShipments: 1500 };
		const [ours, http] = await medians(stack, [subjects.ourList, subjects.httpList], work, 3);
		report(
			'List 1,500',
			`${s(ours)} (HTTP Request ${s(http)})`,
			http / ours,
			'>= 8x',
			http / ours >= 8,
		);
	},

	async scale(stack) {
		const free = { latencyMs: 0, rateLimits: null };
		const run = async (subject: subjects.Subject) => {
			// A new process, so that its peak memory is this subject's alone.
			await stack.restart();
			await measure(stack, subject, quotes(200, free));
			const [small, large] = [
				await measure(stack, subject, quotes(1000, free)),
				await measure(stack, subject, quotes(10_000, free)),
			];
			const [first, second] = [small.seconds, large.seconds / 10];
			const perItem = `${first.toFixed(2)} then ${second.toFixed(2)} ms, ${small.failed + large.failed} failed`;
			return { growth: second / first, perItem, peak: peakMegabytes(stack) };
		};
		const [ours, http] = [await run(subjects.ourQuote()), await run(subjects.httpQuote)];
		report(
			'Time per item',
			`${ours.perItem} (HTTP Request ${http.perItem})`,
			ours.growth,
			'<= 1.2x',
			ours.growth <= 1.2,
		);
		const memory = `${Math.round(ours.peak)} MB (HTTP Request ${Math.round(http.peak)} MB)`;
		report('Peak memory', memory, ours.peak / http.peak, '<= 1.2x', ours.peak / http.peak <= 1.2);
	},

	freeze: freezeScenario,
	sheet: sheetScenario,
	poll: pollScenario,
	labels: labelsScenario,
	sync: syncScenario,
};

main(async () => {
	const chosen = process.argv.slice(2);
	const names = chosen.length ? chosen : Object.keys(SCENARIOS);
	if (!names.every((name) => name in SCENARIOS))
		throw new Error(`Choose from: ${Object.keys(SCENARIOS).join(', ')}`);

	console.log(`${cpus().length} cores of ${cpus()[0].model}. All scenarios take about 25 minutes.`);
	const stack = await Stack.start((await buildAndPack()).path);
	for (const warmUp of [subjects.ourQuote(), subjects.httpQuote])
		await measure(stack, warmUp, quotes(200));
	for (const name of names) {
		await stack.api.untilReady();
		await SCENARIOS[name](stack);
	}
	await stack.stop();
});
