import { notice, shownWhen, switchField, textField } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { decodeDocument, DOCUMENT_FORMATS } from '../../shipping/documents';
import type { Client } from '../../transport/client';
import { hasStatus } from '../../transport/errors';
import type { Answer, ApiRequest } from '../../transport/types';
import { required } from '../../values/errors';
import { readWholeNumber } from '../../values/numbers';
import { readChoice, readText } from '../../values/text';
import type { Operation } from '../operation';
import { FileResult } from '../result';
import { shipmentIdOf } from '../targets';

const DEFAULT_WAIT_SECONDS = 30;
const MAX_WAIT_SECONDS = 600;
const DEFAULT_FIELD = 'data';
const LONGEST_PAUSE_MS = 5000;

/** A new shipment answers 409 until its documents exist, and an unfunded one does so for ever. */
async function whenReady(client: Client, request: ApiRequest, seconds: number): Promise<Answer> {
	const deadline = Date.now() + seconds * 1000;
	for (let pause = 500; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
		const answer = await client.send(request).catch((error: unknown) => {
			if (!hasStatus(error, 409)) return explainNoWaybill(error);
			if (Date.now() < deadline) return undefined;
			throw error.reworded(
				`The document is still not ready after ${seconds} seconds`,
				"The account's balance may be too low: Zipnova then holds the shipment without a label. Check it with Account > Get Balance, or raise the option 'Max Wait (Seconds)'.",
				'not_ready',
			);
		});
		if (answer) return answer;
		await client.halt.wait(Math.min(pause, deadline - Date.now()));
	}
}

function explainNoWaybill(error: unknown): never {
	if (!hasStatus(error, 400) || !/shipping guide/i.test(error.message)) throw error;
	throw error.reworded(
		"This shipment's carrier has no waybill: the label is enough",
		"Set 'Document' to 'Label'.",
	);
}

export const downloadDocument: Operation = {
	name: 'Download Document',
	value: 'downloadDocument',
	action: 'Download shipment document',
	description: 'Get the label or the waybill as a file',
	fields: aboutShipment(
		{
			displayName: 'Document',
			name: 'document',
			type: 'options',
			options: [
				{ name: 'Label', value: 'label', description: 'One label for each package' },
				{ name: 'Waybill', value: 'waybill', description: "The carrier's guía, if it uses one" },
			],
			default: 'label',
		},
		{
			displayName: 'Format',
			name: 'format',
			type: 'options',
			options: [
				{ name: 'PDF', value: 'pdf' },
				{ name: 'ZPL', value: 'zpl', description: 'For thermal printers' },
			],
			default: 'pdf',
			displayOptions: { show: { document: ['label'] } },
		},
		switchField(
			'Mark as Ready to Ship',
			'markReadyToShip',
			'Whether downloading may release the shipment for collection. Zipnova does so only if the origin is set up for it.',
		),
		...shownWhen({ markReadyToShip: [false] }, [
			notice(
				'notReleasedNotice',
				"With this off, the download does not release the shipment. No carrier collects it until it is marked ready in Zipnova's panel or by the origin's preparation time, and after 18 days it expires.",
			),
		]),
	),
	options: [
		{
			displayName: 'Max Wait (Seconds)',
			name: 'maxWait',
			type: 'number',
			typeOptions: { minValue: 0, maxValue: MAX_WAIT_SECONDS },
			default: DEFAULT_WAIT_SECONDS,
			description: "How long to wait for a new shipment's documents",
		},
		{
			...textField('Put Output File in Field', 'binaryPropertyName', 'label'),
			default: DEFAULT_FIELD,
		},
	],

	async run(item) {
		const { options, notation, client } = item;
		const chosen = readChoice(item.parameter('document'), "'Document'", ['label', 'waybill']);
		const document = required(chosen, "'Document'");
		const isLabel = document === 'label';
		const format =
			(isLabel && readChoice(item.parameter('format'), "'Format'", ['pdf', 'zpl'])) || 'pdf';
		const marksReady = item.flag('markReadyToShip', "'Mark as Ready to Ship'");
		const wait = readWholeNumber(options.maxWait, "'Max Wait (Seconds)'", notation, [
			0,
			MAX_WAIT_SECONDS,
		]);
		const field =
			readText(options.binaryPropertyName, "'Put Output File in Field'") ?? DEFAULT_FIELD;

		const id = await shipmentIdOf(item);
		const request = {
			path: `/shipments/${id}/${isLabel ? 'label' : 'document'}.${format}`,
			query: marksReady ? {} : { no_status_change: 1 },
		};
		const { bytes, json } = await whenReady(client, request, wait ?? DEFAULT_WAIT_SECONDS);

		const fileName = `${document}-${id}.${format}`;
		const file = await item.context.helpers.prepareBinaryData(
			decodeDocument(bytes, json, format),
			fileName,
			DOCUMENT_FORMATS[format].mimeType,
		);
		return new FileResult(
			{ shipment_id: id, document, format, file_name: fileName },
			{ [field]: file },
		);
	},
};
