import { type IExecuteFunctions, type INodeExecutionData, NodeOperationError } from 'n8n-workflow';

import { account } from './account';
import { dropoffPoint } from './dropoffPoint';
import { type AnyResource, buildForm } from './form';
import { runItems } from './itemLoop';
import { order } from './order';
import { origin } from './origin';
import { returnResource } from './return';
import { sheet } from './sheet';
import { shipment } from './shipment';
import { stock } from './stock';
import { store } from './store';
import { warehouse } from './warehouse';

const RESOURCES: AnyResource[] = [
	shipment,
	order,
	returnResource,
	sheet,
	store,
	account,
	dropoffPoint,
	origin,
	stock,
	warehouse,
];

export const actionFields = buildForm(RESOURCES);

export async function runAction(context: IExecuteFunctions): Promise<INodeExecutionData[]> {
	const resource = context.getNodeParameter('resource', 0);
	const name = context.getNodeParameter('operation', 0);
	const operations = RESOURCES.find(({ value }) => value === resource)?.operations;
	const operation = operations?.find(({ value }) => value === name);
	if (operation && 'runLocally' in operation) return await operation.runLocally(context);
	if (operation) return await runItems(context, operation);
	throw new NodeOperationError(
		context.getNode(),
		`There is no operation "${name}" for "${resource}"`,
		{
			description: 'Choose an operation from the list, or update the package.',
		},
	);
}
