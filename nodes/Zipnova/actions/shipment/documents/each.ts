import type { IBinaryKeyData } from 'n8n-workflow';

import { withWarnings } from '../../../records/views';
import { mapConcurrently } from '../../../transport/concurrency';
import { asText } from '../../../values/json';
import { MAX } from '../../../values/limits';
import { joinFilled } from '../../../values/text';
import { FileResult } from '../../result';
import type { Run } from '../../run';
import { type Download, fetchFiles, inspect, storeFile } from './download';
import { type Paper, readJob, WAYBILL, WAYBILL_FIELD } from './job';
import { release } from './release';

/** With Zipnova's ID too, since two boxes can share an external ID. Other systems allow any text. */
function nameOf({ document }: Paper, id: number, externalId: unknown): string {
	const reference = asText(externalId).replace(/[^\w-]+/g, '_');
	return joinFilled([document, reference.slice(0, MAX.externalId), id], '-');
}

/** One output item for each input item, with the files that the input had. */
export async function downloadEach(run: Run): Promise<void> {
	const { context } = run;
	const isOlder = context.getNode().typeVersion < 1.2;
	const stored: Array<{ download: Download; binary: IBinaryKeyData }> = [];

	await run.forEach(async (item) => {
		const download = await inspect(await readJob(item), isOlder);
		const { main, waybill } = await fetchFiles(download, Date.now());
		const externalId = isOlder ? '' : download.shipment.external_id;
		const store = async (bytes: Buffer, paper: Paper) =>
			await storeFile(context, bytes, nameOf(paper, download.id, externalId), paper);
		const binary = {
			...context.getInputData()[item.index].binary,
			[download.field]: await store(main, download),
			...(waybill && { [WAYBILL_FIELD]: await store(waybill, WAYBILL) }),
		};
		stored[item.index] = { download, binary };
	});

	// None is pending when the node is to stop, and so none is released.
	const given = run.pending();
	await mapConcurrently(given.length, given.at(0)?.client.concurrency ?? 1, async (at) => {
		const { index } = given[at];
		const { download, binary } = stored[index];
		const { id, document, format, field, releases } = download;
		const { releasedIds, warnings } = await release([download]);
		const json = {
			shipment_id: id,
			document,
			format,
			file_name: binary[field].fileName,
			...(releases && { released_ids: releasedIds }),
		};
		run.results[index] = new FileResult(
			withWarnings(json, [...download.warnings, ...warnings]),
			binary,
		);
	});
}
