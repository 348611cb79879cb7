import { withWarnings } from '../../../records/views';
import { joinParts, type Part, readPart } from '../../../shipping/documents';
import { ExplainedError } from '../../../values/errors';
import { asJson, type Json } from '../../../values/json';
import { joinFilled } from '../../../values/text';
import { errorItem } from '../../failures';
import { FileResult } from '../../result';
import type { Run } from '../../run';
import { type Download, fetchFiles, type Files, inspect, storeFile } from './download';
import { type Job, type Paper, readJob, WAYBILL, WAYBILL_FIELD } from './job';
import { release } from './release';

// The files are joined in memory.
const MOST = { shipments: 2000, megabytes: 100 };

type Printed = Download & Files<Part>;

const tooLarge = (message: string) =>
	new ExplainedError(
		message,
		'Print in several batches, for example with a Loop Over Items node.',
		'too_large',
	);

/** By item index. Items that name one shipment share the job of the first. */
async function readJobs(run: Run): Promise<Job[]> {
	const jobs: Job[] = [];
	await run.forEach(async (item) => void (jobs[item.index] = await readJob(item)));
	const firsts = new Map<string, Job>();
	const shared = jobs.map((job) => {
		const key = `${job.item.client.host} ${job.id}`;
		const first = firsts.get(key) ?? job;
		firsts.set(key, first);
		return first;
	});
	if (firsts.size <= MOST.shipments) return shared;
	throw tooLarge(
		`The input has ${firsts.size} shipments, and one file takes at most ${MOST.shipments}`,
	);
}

function checkSamePaper(job: Job, first: Job): void {
	if (job.document === first.document && job.format === first.format) return;
	throw new ExplainedError(
		`This item asks for another 'Document' or 'Format' than item ${first.item.index}`,
		'One file holds one kind. Download the others with a second node.',
	);
}

async function downloadAll(run: Run, jobs: Job[]): Promise<Printed[]> {
	const [first] = jobs.filter(Boolean);
	const printed: Printed[] = [];
	// One wait for all, or each shipment without a label would add its own.
	const since = Date.now();
	let bytes = 0;
	const isFull = () => bytes > MOST.megabytes * 1e6;

	await run.forEach(async (item) => {
		const job = jobs[item.index];
		if (job.item !== item || isFull()) return;
		checkSamePaper(job, first);
		const download = await inspect(job, false);
		const { main, waybill } = await fetchFiles(job, since);
		bytes += main.length + (waybill?.length ?? 0);
		printed[item.index] = {
			...download,
			main: await readPart(main, job.format),
			waybill: waybill && (await readPart(waybill, WAYBILL.format)),
		};
	});
	if (isFull()) throw tooLarge(`The documents add up to more than ${MOST.megabytes} MB`);
	return printed.filter(Boolean);
}

function leftOut({ failures }: Run, jobs: Job[]): Json[] {
	return [...failures]
		.sort(([a], [b]) => a - b)
		.map(([index, error]) => {
			const { code, message, description } = asJson(errorItem({ index, error }).json.error);
			const id = jobs[index]?.id ?? null;
			return { shipment_id: id, code, message: joinFilled([message, description], '. ') };
		});
}

/** `2026-03-25-1430`, so that the batches of one day have different names. */
const minuteIn = (timeZone: string) =>
	new Date().toLocaleString('sv-SE', { timeZone }).slice(0, 16).replace(' ', '-').replace(':', '');

/** One output item and one file for the whole input. */
export async function downloadCombined(run: Run): Promise<void> {
	const { context } = run;
	run.tolerates = () => true;
	const jobs = await readJobs(run);
	const printed = await downloadAll(run, jobs);
	if (!printed.length) {
		// The failures stand, and the repeats that are still pending share them.
		for (const { index } of run.pending())
			run.failures.set(index, run.failures.get(jobs[index].item.index));
		return;
	}

	const minute = minuteIn(context.getTimezone());
	const store = async (parts: Part[], paper: Paper) =>
		await storeFile(context, await joinParts(parts), `${paper.document}s-${minute}`, paper);
	const [first] = printed;
	const file = await store(
		printed.map(({ main }) => main),
		first,
	);
	const waybills = printed.flatMap(({ waybill }) => waybill ?? []);
	const binary = {
		[first.field]: file,
		...(waybills.length > 0 && { [WAYBILL_FIELD]: await store(waybills, WAYBILL) }),
	};

	const { releasedIds, warnings } = await release(printed);
	const json = {
		document: first.document,
		format: first.format,
		file_name: file.fileName,
		shipment_ids: printed.map(({ id }) => id),
		released_ids: releasedIds,
		left_out: leftOut(run, jobs),
	};
	run.failures.clear();
	const sources = [...context.getInputData().keys()];
	for (const index of sources) run.results[index] = [];
	run.results[first.item.index] = new FileResult(withWarnings(json, warnings), binary, sources);
}
