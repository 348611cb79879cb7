import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import type { IConnections, IDataObject, INode, INodeParameters } from 'n8n-workflow';

import { ROOT } from '../paths';
import type { Credential } from './api';

export interface WorkflowJson {
	name: string;
	nodes: INode[];
	connections: IConnections;
	settings?: IDataObject;
}

const PACKAGE = 'n8n-nodes-zipnova';

export function node(
	name: string,
	type: string,
	typeVersion: number,
	parameters: INodeParameters = {},
	settings: Partial<INode> = {},
): INode {
	return { id: name, name, type, typeVersion, position: [0, 0], parameters, ...settings };
}

export const zipnovaNode = (
	name: string,
	parameters: INodeParameters,
	settings?: Partial<INode>,
): INode => node(name, `${PACKAGE}.zipnova`, 1, parameters, settings);

export const manualTrigger = (): INode => node('Start', 'n8n-nodes-base.manualTrigger', 1);

export const webhookTrigger = (name: string, path: string, responseMode = 'onReceived'): INode =>
	node(name, 'n8n-nodes-base.webhook', 2, { httpMethod: 'POST', path, responseMode, options: {} });

/** Nodes that output these items, so that a workflow can start from data. */
export function itemSource(items: IDataObject[]): INode[] {
	return [
		node('Data', 'n8n-nodes-base.set', 3.4, { mode: 'raw', jsonOutput: JSON.stringify({ items }) }),
		node('Items', 'n8n-nodes-base.splitOut', 1, { fieldToSplitOut: 'items' }),
	];
}

/** A workflow in which each node feeds the next. */
export function chain(name: string, nodes: INode[]): WorkflowJson {
	const links = nodes
		.slice(1)
		.map((next, index) => [
			nodes[index].name,
			{ main: [[{ node: next.name, type: 'main', index: 0 }]] },
		]);
	return {
		name,
		nodes: nodes.map((one, index) => ({ ...one, position: [index * 220, 0] })),
		connections: Object.fromEntries(links) as IConnections,
	};
}

export function readExample(name: string): WorkflowJson {
	return JSON.parse(readFileSync(join(ROOT, 'examples', `${name}.json`), 'utf8')) as WorkflowJson;
}

export function credentialsOf({ id, name, type }: Credential): INode['credentials'] {
	return { [type]: { id, name } };
}

/** Gives the credential to this package's nodes, as a user does after importing a workflow. */
export function withCredential(workflow: WorkflowJson, credential: Credential): WorkflowJson {
	const authentication = credential.type === 'zipnovaApi' ? 'apiToken' : 'oAuth2';
	const nodes = workflow.nodes.map((one) =>
		one.type.startsWith(PACKAGE)
			? {
					...one,
					parameters: { ...one.parameters, authentication },
					credentials: credentialsOf(credential),
				}
			: one,
	);
	return { ...workflow, nodes };
}
