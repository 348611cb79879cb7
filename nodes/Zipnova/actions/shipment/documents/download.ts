import type { IBinaryData, IExecuteFunctions } from 'n8n-workflow';

import { getShipment } from '../../../records/shipments';
import { decodeDocument, DOCUMENT_FORMATS } from '../../../shipping/documents';
import { stageOfShipment } from '../../../shipping/stages';
import { ApiError, hasStatus } from '../../../transport/errors';
import { ExplainedError } from '../../../values/errors';
import { asText, type Json } from '../../../values/json';
import { joinFilled } from '../../../values/text';
import { checkAccount, requiredOwner } from '../../targets';
import { type Job, type Paper, WAYBILL } from './job';

const LONGEST_PAUSE_MS = 5000;

/** A job whose files have arrived. Its shipment is not released yet. */
export interface Download extends Job {
	/** Empty when it could not be read. */
	shipment: Json;
	warnings: string[];
}

export interface Files<T = Buffer> {
	main: T;
	waybill?: T;
}

export const pathOf = (id: number, { document, format }: Paper): string =>
	`/shipments/${id}/${document === 'label' ? 'label' : 'document'}.${format}`;

const saysNoWaybill = (error: unknown): error is ApiError =>
	hasStatus(error, 400) && /shipping guide/i.test(error.message);

/** A new shipment answers 409 until its documents exist, and an unfunded one does so for ever. */
async function fetchFile(job: Job, paper: Paper, waitingSince: number): Promise<Buffer> {
	const { client } = job.item;
	const deadline = waitingSince + job.waitSeconds * 1000;
	const request = { path: pathOf(job.id, paper), query: { no_status_change: 1 } };
	for (let pause = 500; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
		const answer = await client.send(request).catch((error: unknown) => {
			if (!hasStatus(error, 409)) throw error;
			if (Date.now() < deadline) return undefined;
			throw error.reworded(
				`The document is still not ready after ${job.waitSeconds} seconds`,
				"The account's balance may be too low: Zipnova then holds the shipment without a label. Check it with Account > Get Balance, or raise the option 'Max Wait (Seconds)'.",
				'not_ready',
			);
		});
		if (answer) return decodeDocument(answer.bytes, answer.json, paper.format);
		await client.halt.wait(Math.min(pause, deadline - Date.now()));
	}
}

export async function fetchFiles(job: Job, waitingSince: number): Promise<Files> {
	const main = await fetchFile(job, job, waitingSince).catch((error: unknown) => {
		if (!saysNoWaybill(error)) throw error;
		throw error.reworded(
			"This shipment's carrier has no waybill: the label is enough",
			"Set 'Document' to 'Label'.",
		);
	});
	if (!job.includesWaybill) return { main };
	const waybill = await fetchFile(job, WAYBILL, waitingSince).catch((error: unknown) => {
		if (!saysNoWaybill(error)) throw error;
		return undefined;
	});
	return { main, waybill };
}

/**
 * Reads the shipment, since Zipnova also gives the label of a cancelled one. With `onlyWarns`, for a
 * single file before node version 1.2, the download goes on even if the credential may not read it.
 */
export async function inspect(job: Job, onlyWarns: boolean): Promise<Download> {
	const { item, id } = job;
	const warnings: string[] = [];
	const obeysAccount = job.releases && requiredOwner(item) !== undefined;
	const shipment = await getShipment(item.client, id).catch((error: unknown): Json => {
		if (!onlyWarns || obeysAccount || !(error instanceof ApiError)) throw error;
		warnings.push(`Could not check whether the shipment is cancelled: ${error.message}`);
		return {};
	});
	if (obeysAccount) checkAccount(item, shipment);
	item.where = ` (shipment ${joinFilled([id, shipment.external_id], ', ')})`;

	if (stageOfShipment(shipment) === 'cancelled') {
		const message = `The shipment is ${asText(shipment.status)}, so its ${job.document} is not valid`;
		const advice = 'Do not send the parcel with it. To ship the order, create a new shipment.';
		if (!onlyWarns) throw new ExplainedError(message, advice, 'cancelled');
		warnings.push(message);
	}
	return { ...job, shipment, warnings };
}

export async function storeFile(
	context: IExecuteFunctions,
	bytes: Buffer,
	name: string,
	{ format }: Paper,
): Promise<IBinaryData> {
	const { mimeType } = DOCUMENT_FORMATS[format];
	return await context.helpers.prepareBinaryData(bytes, `${name}.${format}`, mimeType);
}
