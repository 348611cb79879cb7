import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { isDropoff } from '../shipping/rates';
import { asJson, asRows, type Json } from '../values/json';

interface Hint {
	isAbout(output: Json): boolean;
	/** n8n renders this as HTML, so it takes a count such as "2 items", and nobody's text. */
	message(items: string): string;
}

const HINTS: Hint[] = [
	{
		isAbout: (output) => output.dry_run === true && 'store_requests' in output,
		message: (items) =>
			`Dry run: nothing was bought or cancelled for ${items}. The store examples buy only once they are published.`,
	},
	{
		isAbout: (output) => output.dry_run === true && !('store_requests' in output),
		message: (items) =>
			`Dry run: nothing was bought for ${items}. To buy, switch off the option 'Dry Run' and execute the node again.`,
	},
	{
		isAbout: ({ warnings }) => Array.isArray(warnings) && warnings.length > 0,
		message: (items) => `There are warnings on ${items}. Read the field 'warnings' in the output.`,
	},
	{
		isAbout: (output) => asRows(output.left_out).length > 0,
		message: () => "Some shipments are not in the file. Read the field 'left_out' in the output.",
	},
	{
		isAbout: (output) =>
			output.already_existed === false &&
			isDropoff(output.logistic_type ?? asJson(output.chosen_rate).logistic_type),
		message: (items) =>
			`Nobody collects the parcel of ${items}: its sender has to take it to a branch, a point or a hub, as 'logistic_type' says. Shipment > Get Drop-Off Points lists the places. The option 'Logistic Types' keeps such rates out.`,
	},
];

/** Banners above the node's output, for what is easy to miss in a table of successes. */
export function showHints(context: IExecuteFunctions, output: INodeExecutionData[]): void {
	for (const { isAbout, message } of HINTS) {
		const { length } = output.filter(({ json }) => isAbout(json));
		if (!length) continue;
		// Older versions of n8n have no hints.
		context.addExecutionHints?.({
			message: message(length === 1 ? '1 item' : `${length} items`),
			type: 'warning',
			location: 'outputPane',
		});
	}
}
