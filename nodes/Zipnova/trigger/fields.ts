import type { INodeProperties } from 'n8n-workflow';

import { choicesOf, notice, shownWhen, simplifyField } from '../forms/fields';
import { accountField } from '../forms/locators';
import { STATUSES } from '../shipping/codes';
import { STAGES } from '../shipping/stages';
import { MIN_SECRET_LENGTH } from './secret';

export const SHIPMENT_TOPICS = ['status', 'shipment'];

const statusFilters: INodeProperties[] = [
	{
		displayName: 'Stages',
		name: 'stages',
		type: 'multiOptions',
		options: choicesOf(STAGES),
		default: [],
		hint: 'Leave empty for every stage',
		description: "Zipnova's statuses in ten groups. One stage can be reported several times.",
	},
	{
		displayName: 'Statuses',
		name: 'statuses',
		type: 'multiOptions',
		options: choicesOf(STATUSES),
		default: [],
		hint: 'Leave empty for every status',
		description: "With 'Stages' set too, a change has to match both",
	},
];

const shipmentFields: INodeProperties[] = [
	{
		displayName: 'Include Shipment',
		name: 'includeShipment',
		type: 'boolean',
		default: true,
		description:
			'Whether to add the shipment, with its carrier and tracking. An event has only its IDs and status.',
	},
	...shownWhen({ includeShipment: [true] }, [simplifyField]),
];

export const pollingFields: INodeProperties[] = [
	notice(
		'pollingNotice',
		'Reports the status changes that follow publishing. A test here shows one existing shipment as a sample.',
	),
	...statusFilters,
	accountField,
	...shipmentFields,
];

export const triggerFields: INodeProperties[] = [
	{
		displayName: 'Trigger On',
		name: 'events',
		type: 'multiOptions',
		required: true,
		options: [
			{
				name: 'Account Changed',
				value: 'account',
				description: "The account's details or preferences",
			},
			{ name: 'Balance Changed', value: 'account_balance' },
			{
				name: 'Shipment Changed',
				value: 'shipment',
				description: 'Anything about a shipment, its status included',
			},
			{ name: 'Status Changed', value: 'status', description: 'A shipment reached a new status' },
			{ name: 'Stock Changed', value: 'stock' },
		],
		default: ['status'],
	},
	...shownWhen({ events: ['status'] }, statusFilters),
	accountField,
	{
		displayName: 'Registration',
		name: 'registration',
		type: 'options',
		noDataExpression: true,
		options: [
			{
				name: 'Automatic',
				value: 'automatic',
				description: 'Subscribe when the workflow is published',
			},
			{ name: 'Manual', value: 'manual', description: "You paste the URL into Zipnova's panel" },
		],
		default: 'automatic',
	},
	...shownWhen({ registration: ['manual'] }, [
		{
			displayName: 'Secret',
			name: 'secret',
			type: 'string',
			typeOptions: { password: true },
			required: true,
			default: '',
			hint: `At least ${MIN_SECRET_LENGTH} random letters and digits`,
			description:
				'Zipnova does not sign its deliveries, so this secret in the URL is what proves them',
		},
		notice(
			'manualNotice',
			"In Zipnova's panel (Configuración > Integraciones > Gestionar credenciales y webhooks), add a webhook for each event. Its URL is the Production URL above, followed by <code>?secret=</code> and the secret.",
		),
	]),
	...shownWhen({ events: SHIPMENT_TOPICS }, shipmentFields),
];
