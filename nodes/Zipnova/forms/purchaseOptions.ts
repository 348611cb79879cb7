import type { INodeProperties } from 'n8n-workflow';

import { HOLDS, USUAL_HOLDS } from '../shipping/holds';
import { switchField } from './fields';

/** The options of every operation that spends money. */
export const purchaseOptions: INodeProperties[] = [
	switchField(
		'Dry Run',
		'dryRun',
		'Whether to check and quote everything but buy nothing. It outputs the request and its cost.',
	),
	{
		displayName: 'Hold For',
		name: 'holdFor',
		type: 'multiOptions',
		options: Object.entries(HOLDS).map(([value, { name, description }]) => ({
			name,
			value,
			description,
		})),
		default: [...USUAL_HOLDS],
		description:
			'The doubts that fail an item before anything is bought. The others only add a warning.',
	},
];
