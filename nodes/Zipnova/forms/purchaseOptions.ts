import type { INodeProperties } from 'n8n-workflow';

import { CODES, HOLD_CODES, usualHolds } from '../values/errorCodes';
import { shownWhen } from './fields';

const holdForOption = (version: number): INodeProperties => ({
	displayName: 'Hold For',
	name: 'holdFor',
	type: 'multiOptions',
	options: HOLD_CODES.toSorted().map((value) => ({
		name: CODES[value].name,
		value,
		description: CODES[value].description,
	})),
	default: [...usualHolds(version)],
	description:
		'The doubts that fail an item before anything is bought. The others only add a warning.',
});

/** The options of every operation that spends money. */
export const purchaseOptions: INodeProperties[] = [
	{
		displayName: 'Dry Run',
		name: 'dryRun',
		type: 'boolean',
		// Whoever adds it means to rehearse. A node that does not have the option buys.
		default: true,
		description:
			'Whether to check and quote everything but buy nothing. It outputs the request and its cost.',
	},
	...shownWhen({ '@version': [1, 1.1] }, [holdForOption(1.1)]),
	...shownWhen({ '@version': [1.2] }, [holdForOption(1.2)]),
];
