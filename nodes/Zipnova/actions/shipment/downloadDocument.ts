import { notice, shownWhen, switchField, textField } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { readFlag } from '../../values/text';
import type { Operation } from '../operation';
import { downloadCombined } from './documents/combined';
import { downloadEach } from './documents/each';
import { DEFAULT_FIELD, DEFAULT_WAIT_SECONDS, MAX_WAIT_SECONDS } from './documents/job';

export const downloadDocument: Operation = {
	name: 'Download Document',
	value: 'downloadDocument',
	action: 'Download shipment document',
	description: 'Get the label or the waybill as a file, or the labels of many shipments as one',
	fields: aboutShipment(
		{
			displayName: 'Document',
			name: 'document',
			type: 'options',
			options: [
				{ name: 'Label', value: 'label', description: 'One label for each package' },
				{
					name: 'Waybill',
					value: 'waybill',
					description: "The carrier's own paper, if it uses one",
				},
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
			"Whether to release the shipment for collection once its file is ready. Zipnova does so only if the origin has 'Ready to Ship on Download' on.",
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
			displayName: 'Combine Into One File',
			name: 'combine',
			type: 'boolean',
			noDataExpression: true,
			default: true,
			description:
				"Whether to give one file for all input items, in their order. A shipment that cannot be printed is named in 'left_out', and does not stop the others.",
		},
		{
			displayName: 'Include Waybill',
			name: 'includeWaybill',
			type: 'boolean',
			default: true,
			displayOptions: { show: { '/document': ['label'] } },
			description:
				"Whether to also give the waybill as a PDF in the field 'waybill', if the carrier uses one. Such a carrier needs it printed.",
		},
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

	async runAll(run) {
		const combine = run.context.getNodeParameter('options.combine', 0, false);
		await (readFlag(combine, "'Combine Into One File'") ? downloadCombined : downloadEach)(run);
	},

	// Releasing is the last step, and nothing can stop the node after it.
	listDone: () => 'No shipment was released.',
};
